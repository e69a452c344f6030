"""Small made-up sheets that several tests share."""

POINTS = [(2.012, 14.2), (1.954, 13.6), (1.987, 15.1), (2.031, 14.7)]  # γw and W
HEADINGS = ["Lý trình", "γw (g/cm3)", "W (%)", "γk (g/cm3)", "K (%)", "Kết luận"]


def layer(stated=1.83, used=1.83, points=POINTS, words=("Đạt", "Không đạt")):
    """A report that states one γmax and works with another. With 1.83, K is 96.3, 94.0, 94.3 and 96.8."""
    rows = [["γmax", stated], ["K yêu cầu", 95], list(HEADINGS)]
    for number, (wet, water) in enumerate(points):
        dry = wet / (1 + water / 100)
        ratio = 100 * dry / used
        rows.append([f"Km{number}", wet, water, round(dry, 3), round(ratio, 1), words[round(ratio, 1) < 95]])
    return rows


def with_formulas(maximum="$B$1"):
    rows = layer()
    for n, row in enumerate(rows[3:], start=4):
        row[3:] = [f"=B{n}/(1+C{n}/100)", f"=D{n}/{maximum}*100", f'=IF(E{n}>=$B$2,"Đạt","Không đạt")']
    return rows


def turned(rows):
    return [*rows[:2], [], *map(list, zip(*rows[2:], strict=True))]
