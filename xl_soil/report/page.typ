#set document(date: datetime(year: 2000, month: 1, day: 1))
#for report in json(bytes(sys.inputs.reports)) {
  pdf.attach(report.name, bytes(report.attachment), relationship: "source", mime-type: "application/json", description: "xl-soil")
  page(columns: 2, report.lines.join(linebreak()))
}
