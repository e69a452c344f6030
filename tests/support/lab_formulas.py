"""Made-up logs with formulas of the kind that labs write, for comparing the engine with LibreOffice.

The formulas keep to what Excel and Calc agree on: Calc takes TRUE for a number, for instance.
"""

import random
import re
from xml.sax.saxutils import escape

import openpyxl
from openpyxl.workbook.defined_name import DefinedName

from tests.support.workbooks import with_rows
from xl_soil.files.formats.addresses import address

ROWS = range(2, 14)
_WORDS = [
    "Đạt",
    "ĐẠT",
    "đạt",
    "Không đạt",
    "KHÔNG ĐẠT",
    "Lớp 1",
    "lớp 2",
    "Á sét",
    "á sét",
    "Pass",
    " K95  đắp ",
]
# A to D are typed, and E to H repeat them through a SOIL_ function. I has gaps, J words, K rises,
# and M has errors.
_NAMES = {
    "wet": "Sheet!$E$2:$E$13",
    "moist": "Sheet!$F$2:$F$13",
    "gmax": "Sheet!$E$2",
    "limit": "95",
    "spread": "MAX(Sheet!$F$2:$F$13)-MIN(Sheet!$F$2:$F$13)",
}
_GRAMMAR = {
    "x": "E# | F# | G# | $E$3 | wet | moist | gmax | limit | spread | E#*100 | F#/10 | G#-95 | E#-1.8",
    "cell": "E# | F# | G# | I# | J# | Z#",
    "gap": "I# | Z#",
    "digits": "0 | 1 | 1 | 2 | 2 | 3 | -1",
    "step": "0.1 | 0.01 | 0.05 | 0.5 | 5 | 0.001",
    "k": "1 | 2 | 3",
    "sign": "= | <> | < | > | <= | >=",
    "full": "$E$2:$E$13 | $F$2:$F$13 | $G$2:$G$13 | wet | moist",
    "range": "<full> | $I$2:$I$13 | E#:G# | $E$2:E# | I:I | $Z$2:$Z$5 | $M$2:$M$13",
    "words": "$J$2:$J$13",
    "word": 'J# | J# | "đạt" | "KHÔNG ĐẠT" | "Lớp 1" | "Á SÉT" | "pass"',
    "pattern": '<word> | "*đạt" | "không*" | "lớp ?"',
    "date": "H# | H#+28 | $H$2",
    "criterion": '">=95" | "<95" | ">"&limit | G# | "<>"&limit | ">="&G# | "<"&AVERAGE($G$2:$G$13) | 95',
    "n": "<x> | <x> | <x> | <rounded> | <total> | <sums> | <found> | <dated> | <counted>",
    "sums": """<n>+<n> | <x>-<x> | <n>*<x> | <x>/(1+0.01*F#) | (<n>)/<x> | E#^2 | -E#^2 | <x>% | <gap>+1
        | ABS(<n>) | SQRT(<x>) | LN(<x>) | LOG10(<x>) | LOG(<x>) | LOG(<x>,2) | EXP(E#) | PI()*E#^2/4
        | POWER(<x>,<k>) | (<x>)^0.5 | SIGN(<x>) | DEGREES(ATAN(E#)) | TAN(RADIANS(F#)) | SIN(E#) | COS(E#)
        | ASIN(E#/2) | ACOS(E#/2) | ATAN2(E#,F#) | N(<cell>) | IF(<test>,<n>,<n>) | IFERROR(E#/<gap>,0)
        | CHOOSE(<k>,<x>,<x>,<x>) | (<test>)*1 | VALUE("12")+<x> | "12"+<x> | +<x>""",
    "rounded": """ROUND(<n>,<digits>) | ROUND((E#+$E$3)/2,2) | ROUNDUP(<x>,<digits>) | ROUNDDOWN(<x>,<digits>)
        | TRUNC(<x>,<digits>) | TRUNC(<x>) | INT(<x>) | INT(F#*10) | FLOOR(ABS(<x>),<step>)
        | CEILING(ABS(<x>),<step>) | MROUND(ABS(<x>),<step>) | _xlfn.FLOOR.MATH(<x>,<step>)
        | _xlfn.CEILING.MATH(<x>,<step>) | _xlfn.FLOOR.MATH(<x>) | MOD(K#,<k>) | MOD(F#,2)
        | EVEN(F#) | ODD(F#)
        | QUOTIENT(F#,<k>) | ROUND(<gap>,1)""",
    "total": """SUM(<range>) | AVERAGE(<range>) | MIN(<range>) | MAX(<range>) | MEDIAN(<range>)
        | AVERAGE(E#,<cell>,<cell>) | SUM(<cell>,<x>) | MAX(<cell>,-1) | MIN(<cell>,<x>)
        | MEDIAN(<cell>,E#,F#)
        | STDEV(<range>) | _xlfn.STDEV.S(<range>) | STDEVP(<full>) | _xlfn.STDEV.P(<full>) | VAR(<range>)
        | VARP(<full>) | _xlfn.VAR.S(<full>) | _xlfn.VAR.P(<full>) | STDEV(E#,F#,<cell>) | AVEDEV(<full>)
        | DEVSQ(<full>) | SUMSQ(<range>) | PRODUCT(E#:G#) | PRODUCT(<cell>,2) | GEOMEAN(<full>)
        | HARMEAN(<full>)
        | LARGE(<range>,<k>) | SMALL(<range>,<k>) | PERCENTILE(<full>,0.1) | QUARTILE(<full>,<k>)
        | _xlfn.PERCENTILE.INC(<full>,0.9) | RANK(G#,$G$2:$G$13) | _xlfn.RANK.EQ(G#,$G$2:$G$13,1)
        | SLOPE(<full>,$K$2:$K$13) | INTERCEPT(<full>,$K$2:$K$13) | RSQ(wet,moist) | CORREL(wet,moist)
        | SLOPE($I$2:$I$13,$K$2:$K$13) | FORECAST(<x>,wet,moist) | SUMPRODUCT(wet,moist)
        | SUMPRODUCT(wet*moist)
        | SUMPRODUCT($I$2:$I$13,wet) | SUMPRODUCT((<words>=<word>)*wet) | SUMPRODUCT(ROUND(wet,1))
        | SUBTOTAL(<subtotal>,<full>) | SUBTOTAL(<subtotal>,$I$2:$I$13) | SUBTOTAL(9,$G$2:$G$14)
        | _xlfn.AGGREGATE(<k>,<option>,<full>) | SUMIF(<words>,<pattern>,wet) | SUMIF($G$2:$G$13,<criterion>)
        | AVERAGEIF(<words>,<pattern>,$I$2:$I$13) | AVERAGEIF($G$2:$G$13,<criterion>)
        | SUMIFS(wet,<words>,<pattern>,$G$2:$G$13,<criterion>) | AVERAGEIFS(wet,$G$2:$G$13,<criterion>)
        | _xlfn.MAXIFS(wet,<words>,<pattern>) | _xlfn.MINIFS(wet,$G$2:$G$13,<criterion>)
        | INDEX(LINEST(wet,$K$2:$K$13),1,1) | INDEX(LINEST(wet,$K$2:$K$13^{1,2}),<k>)
        | SUMPRODUCT(ABS(wet-1.8))
        | TREND(wet,$K$2:$K$13,<x>) | SUM(IF(<test>,<cell>,E#),1) | SUM(OFFSET($E$2,0,0,<k>,1))""",
    "subtotal": "1 | 2 | 3 | 4 | 5 | 7 | 9 | 101 | 102 | 103 | 104 | 105 | 109",
    "option": "4 | 5 | 6 | 7",
    "counted": """COUNT(<range>) | COUNTA(<range>) | COUNTBLANK($I$2:$I$13)
        | COUNT(<cell>,<cell>) | COUNTA(<cell>)
        | COUNTIF(<words>,<pattern>) | COUNTIF($G$2:$G$13,<criterion>) | COUNTIF($I$2:$I$13,<criterion>)
        | COUNTIF(<words>,"<>"&<word>) | COUNTIF($I$2:$I$13,"<>") | COUNTIF($I$2:$I$13,"")
        | COUNTIFS(<words>,<pattern>,$G$2:$G$13,<criterion>) | SUMPRODUCT(--(<words>=<word>))
        | SUMPRODUCT(--($G$2:$G$13>=limit)) | LEN(<text>) | ROW() | ROW(E#)-1 | COLUMN(E#) | ROWS(wet)
        | COLUMNS(E#:G#) | FIND("t",<word>) | SEARCH("đạt",<word>) | SEARCH("l?p",<word>)
        | SUMPRODUCT(--ISNUMBER(SEARCH("đạt",<words>))) | SUMPRODUCT(LEN(<words>))""",
    "found": """VLOOKUP(<x>,$K$2:$L$13,2) | VLOOKUP(K#,$K$2:$L$13,2,FALSE) | VLOOKUP(<pattern>,$J$2:$L$13,3,0)
        | VLOOKUP(ROUND(F#,0),$K$2:$L$13,2,) | VLOOKUP(F#,$K$2:$L$13,2,TRUE) | VLOOKUP(G#,$G$2:$H$13,2,0)
        | HLOOKUP(<x>,{0,10,20;1,2,3},2) | HLOOKUP(F#,E#:G#,1,0) | LOOKUP(F#,$K$2:$K$13,$L$2:$L$13)
        | LOOKUP(<x>,{0,90,95},{1,2,3}) | MATCH(<pattern>,<words>,0) | MATCH(<x>,$K$2:$K$13)
        | MATCH(F#,$K$2:$K$13,1) | MATCH(<x>,{99,20,2},-1) | INDEX(moist,MATCH(MAX(wet),wet,0))
        | INDEX($E$2:$G$13,<k>,<k>) | INDEX(E#:G#,<k>) | SUM(INDEX($E$2:$G$13,0,<k>)) | INDEX(wet,F#/3)
        | LOOKUP(F#,$K$2:$L$13) | MATCH(1E+99,$I$2:$I$13) | OFFSET($E$2,<k>,1) | INDIRECT("E"&ROW())""",
    "dated": """YEAR(<date>) | MONTH(<date>) | DAY(<date>) | HOUR(<date>) | MINUTE(<date>) | SECOND(<date>)
        | WEEKDAY(<date>) | WEEKDAY(<date>,2) | DATE(2026,K#,K#*2) | DATE(YEAR(H#),MONTH(H#)+1,0)
        | TIME(K#,K#*5,30) | (H#-$H$2)*24 | ROUND((H#-$H$2)*86400,0) | EDATE(<date>,<k>) | EOMONTH(<date>,<k>)
        | _xlfn.DAYS(INT(H#),INT($H$2)) | DATEDIF(45000,<date>,"d") | INT(H#)""",
    "test": """<n><sign><n> | <x><sign><x> | G#>=limit | E#*100<sign>ROUND(E#*100,1) | <word>=<word>
        | <word><><word> | <cell>="" | <cell><>"" | <gap>=0 | <cell><sign>95 | AND(<test>,<test>)
        | OR(<test>,<test>) | NOT(<test>) | _xlfn.XOR(<test>,<test>) | ISNUMBER(<cell>) | ISBLANK(<cell>)
        | ISTEXT(<cell>) | ISERROR(<n>) | ISNA(<found>) | ISERR(<found>) | EXACT(<word>,<word>)
        | ABS(E#-$E$3)<=0.03 | TODAY()<=NOW() | TRUE() | FALSE() | ISNA(NA())
        | ISEVEN(K#) | ISODD(K#) | ISNONTEXT(<cell>)""",
    "text": """<word> | IF(<test>,"Đạt","Không đạt") | "K = "&ROUND(<x>,1) | <word>&" "&<cell> | "M"&K#
        | CONCATENATE(<word>,"-",<x>) | _xlfn.CONCAT(<word>,K#) | _xlfn.TEXTJOIN(", ",TRUE,<words>)
        | UPPER(<text>) | LOWER(<text>) | PROPER(<word>) | TRIM(<text>) | LEFT(<text>,<k>) | RIGHT(<text>,<k>)
        | LEFT(<word>) | MID(<text>,<k>,3) | SUBSTITUTE(<text>,"đ","d") | REPLACE(<word>,2,1,"x")
        | REPT("-",<k>)
        | T(<cell>) | "a"&CHAR(10) | ""&E#/10^<k>/100 | ""&G#/7 | TEXT(<x>,"0.00") | TEXT(K#,"000")
        | TEXT(<date>,"dd/mm/yyyy") | TEXT(<date>,"hh:mm") | TEXT(G#/100,"0%") | FIXED(<x>,1)
        | SUBSTITUTE(FIXED(<x>,2,TRUE),".",",")
        | _xlfn.IFS(G#>=98,"K98",G#>=95,"K95",TRUE,"-") | _xlfn.SWITCH(<word>,"Đạt","a","Pass","b","c")
        | IF(<cell>="","",<word>) | _xlfn.IFNA(INDEX(<words>,MATCH(K#,$K$2:$K$9,0)),"?")""",
    "odd": """<cell>*2 | -<cell> | ABS(<cell>) | INT(<cell>) | SQRT(<cell>) | LEN(<cell>) | M#+1
        | M#&"" | M#>1
        | IF(M#,1,2) | AND(M#>0,E#>0) | IF(<gap>>0,<gap>) | VLOOKUP(<x>,K:L,2)
        | VLOOKUP(K#,K:N,4) | SLOPE(E:E,K:K)
        | VLOOKUP(<cell>,$K$2:$L$13,2,0) | INDEX(I:I,MATCH(K#,K:K,0)) | SUMIF(J:J,<word>,I:I)
        | E:E*2 | COUNTIF(I:I,0)
        | SUMIF($M$2:$M$13,">0") | AVERAGEIF(<words>,<word>,$M$2:$M$13) | COUNTIF($M$2:$M$13,">1")
        | MATCH(G#,$I$2:$I$13,0) | _xlfn.AGGREGATE(1,6,$M$2:$M$13) | SUBTOTAL(9,$M$2:$M$13)
        | RANK($G$2,$I$2:$I$13) | CORREL($I$2:$I$13,wet) | IFERROR(M#,"")&<cell>
        | COUNTIFS(<words>,<cell>)""",
    "array": """MAX(IF(<words>=<word>,wet)) | AVERAGE(IF($G$2:$G$13>=95,wet,"")) | SUM(wet*moist)
        | MIN(IF($I$2:$I$13<>"",moist)) | SUM(IF(ISNUMBER($M$2:$M$13),$M$2:$M$13,0))
        | MAX(ABS(wet-AVERAGE(wet)))
        | INDEX(moist,MATCH(1,(<words>=<word>)*($G$2:$G$13>94),0)) | STDEV(IF(moist>15,wet)) | AND(wet>1.62)
        | SMALL(IF(moist>15,ROW(moist)),<k>) | COUNT(IF(moist>20,1)) | MEDIAN(IF(moist>12,wet))""",
    "formula": """<odd> | {<array>} | <n> | <rounded> | <total> | <sums> | <found> | <dated>
        | <counted> | <test> | <text> | <cell>""",
}
_CHOICES = {name: [choice.strip() for choice in text.split("|")] for name, text in _GRAMMAR.items()}
_SYMBOL = re.compile(r"<([a-z]+)>")


def formulas(seed, per_row):
    """By row and column."""
    chance = random.Random(seed)

    def grown(symbol, depth=0):
        choices = _CHOICES["x" if symbol == "n" and depth > 3 else symbol]
        return _SYMBOL.sub(lambda match: grown(match[1], depth + 1), chance.choice(choices))

    columns = range(27, 27 + per_row)
    return {(row, column): grown("formula").replace("#", str(row)) for row in ROWS for column in columns}


def log(formulas, seed, mean, stored=None):
    """`seed` draws the readings of A to D, and `mean` is the function through which they pass."""
    chance, fixed = random.Random(seed), random.Random(0)
    cells = {place: f"={formula}" for place, formula in formulas.items()} | {(14, 7): "=SUBTOTAL(9,G2:G13)"}
    for row in ROWS:
        typed = [
            round(chance.uniform(1.6, 2.0), chance.choice([2, 2, 3])),
            round(chance.uniform(8, 30), chance.choice([0, 1, 2])),
            chance.choice([95, round(chance.uniform(92, 99), 1)]),
            46000 + chance.randrange(400) + chance.randrange(1440) / 1440,
        ]
        gap = [None, f'=IF(G{row}>0,"",1)', f"=G{row}", f"=G{row}", 0, "-"][row % 6]
        ratio = f"=E{row}/{row % 5}"
        line = [*typed, *(f"={mean}({letter}{row})" for letter in "ABCD"), gap, fixed.choice(_WORDS)]
        cells |= {
            (row, column): cell for column, cell in enumerate([*line, row * 2, row / 8, ratio], start=1)
        }
    book = openpyxl.Workbook()
    for name, definition in _NAMES.items():
        book.defined_names[name] = DefinedName(name, attr_text=definition)
    rows = ""
    for row in (*ROWS, 14):
        line = (_cell(*at, cells[at], (stored or {}).get(at)) for at in sorted(cells) if at[0] == row)
        rows += f'<row r="{row}" hidden="{int(row in (4, 9))}">{"".join(line)}</row>'
    return with_rows(rows, book)


def _cell(row, column, content, stored):
    if content is None:
        return ""
    start = f'<c r="{address(row, column)}"'
    if not isinstance(content, str):
        return f"{start}><v>{content!r}</v></c>"
    if not content.startswith("="):
        return f'{start} t="inlineStr"><is><t xml:space="preserve">{content}</t></is></c>'
    kind = {float: "n", str: "str", bool: "b"}.get(type(stored), "e")
    text = escape(str(int(stored) if kind == "b" else stored))
    formula = f"<f>{escape(content[1:])}</f>"
    if content.startswith("={"):
        formula = f'<f t="array" ref="{address(row, column)}">{escape(content[2:-1])}</f>'
    return f"{start}>{formula}</c>" if stored is None else f'{start} t="{kind}">{formula}<v>{text}</v></c>'
