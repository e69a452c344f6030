"""Which quantity a lab means by a heading in its own words, and which words say pass or fail."""

import re
import unicodedata
from functools import lru_cache

from xl_soil.forms.model import Form
from xl_soil.language import fold

# Notions, in Vietnamese without accents and in English; a few in other languages and as symbols.
_NOTIONS = {
    "count": r"^(?:stt|tt|no|nr|n°|#|lan|diem|point|test|run|trial|so tt)$|\b(?:so|ky|ki) hieu|^numero"
    r"|^lan \w|^so (?!doc|lieu)"
    r"|\bhop so\b|\bso hop|(?<!he )(?<!tri )(?<!ty )(?<!ti )\bso$|\b(?:no|nr|number|id)$|(?:do|chieu) sau"
    r"|\bdepth"
    r"|cao do|elevation|ly trinh|chainage|\blop\b.{0,4}$|\blayers?$|\bblows?\b|\bchay\b|\bngay\b|\bdate\b"
    r"|gioi han|\blimit|chi so|\bindex|be day|chieu day|thickness",
    "can": r"\bhop\b|\b(?:can|tin|tare|container|dish|pan|cup|capsule|recipiente?|tara|capsula)\b|\b(?:bi"
    r"|coc|chen|bat)\b(?! dau)"
    r"|бюкс",
    "vessel": r"\b(?:dao|coi|khuon|ring|mou?ld|cutter|cylinder|core|carottier|moule|molde|anillo|khay|xo"
    r"|thung|tui|bag)\b|кольц",
    "soil": r"\b(?:dat|mau|soil|sample|specimen|material|sol|suelo|solo|muestra|boden|vat lieu|cpdd"
    r"|filled)\b|грунт",
    "with": r"\+|&|\b(?:va|co|ca|and|with|plus|y|mas|w|filled|full)\b",
    "wet": r"\b(?:am|uot|tu nhien|truoc( khi)? say|wet|moist|bulk|natural|before drying|humide|humed[oa]"
    r"|umid[oa]"
    r"|feucht\w*)\b|влажн",
    "dry": r"\b(?:kho|sau( khi)? say|dry|dried|od|after drying|sec|seche|sec[oa]|trocken\w*)\b|сух",
    "mass": r"khoi luong|trong luong|\b(?:kl|tl|mass|masse|masa|weight|wt|poids|peso|luong)\b|масс",
    "density": r"(?:khoi luong|trong luong|\bkl) (?:don vi )?(?:the tich|tt)|\bkltt|\bd ?t(?:rong)? (?:uot"
    r"|kho|am)|dung trong|\bdensi"
    r"|unit (?:weight|wt)|peso (?:unitario|volumetrico)|dichte|volumique|плотност|[γρ]|\b(?:gamma|rho)|(?:g"
    r"|kg|t|kn|mg)/c?m3|\bpcf\b",
    "moisture": r"\bdo am\b|ham luong nuoc|(?:water|moisture) content|moisture|teneur en eau|humedad"
    r"|contenido de agua|umidade|wassergehalt"
    r"|влажность|^(?:w|mc)(?: ?(?:tb|tn|\d))?(?:$| ?%)|\b(?:omc|w ?[o0]|w ?opt)\b",
    "best": r"lon nhat|cuc dai|trong phong|laborator|toi da|toi uu|tot nhat|tieu chuan|max|\bmdd\b|\bomc\b"
    r"|optim|proctor|marshall|\bop[mn]\b"
    r"|\bw ?(?:[o0]|opt)\b|макс",
    "corrected": r"(?<!chua )(?<!truoc )(?<!khong )hieu chinh|\bhc\b|\bcorrect|corr[ei]g|adjust|quy doi",
    "water": r"\b(?:nuoc|water|eau|agua|wasser)\b",
    "sand": r"\b(?:cat|sand|sable|arena)\b",
    "cone": r"\b(?:pheu|cone|funnel|non|con(?! lai)|cono|embudo)\b",
    "hole": r"\b(?:ho|lo dao|chiem cho|hole|pit|excavat\w+|trou|hoyo|hueco|orificio|furo)\b",
    "before": r"\b(?:truoc|ban dau|luc dau|dau|before|ini[tc]ial|start|bat dau)\b",
    "after": r"\b(?:sau|con lai|thua|du(?! an)|cuoi|ket thuc|after|final|remaining|left|residual|end)\b",
    "volume": r"the tich|dung tich|\bvol(?:ume|umen)?\b|объем|\b(?:cm3|m3|ml|lit|litres?)\)?$|^v ?(?:[o0h]"
    r"|ho)?$|^v\d l$"
    r"|(?:nuoc|water).* l$",
    "ratio": r"do chat|dam chat|(?:he so|do) dam [nl]en|\bhe so k\b|compac[ti]|\brc\b|уплотн|^k ?(?:tt|ht"
    r"|tb|yc|min|max)?(?:$| ?%)"
    r"|^k ",
    "required": r"yeu cau|\bk ?y ?c\b|\by ?c\b|thiet ke|\bk ?tk\b|can dat|quy dinh|requir|\bspecifi(?:ed"
    r"|cation)|aceptacion|target"
    r"|\bspec\b|exig",
    "seepage": r"he so tham|permeab|conductivity|\bk ?th|фильтрац|\bc?m/(?:s|sec|ng\w*|day)\b|^k ?(?:t"
    r"|20)\b",
    "at_20": r"(?<![\d.,])20(?!\d)",
    "mean": r"trung binh|binh quan|\b[wk]?tb\b|average|\bavg\b|\bmean\b|moyen|promedio|mittel|средн",
    "area": r"tiet dien|dien tich|\barea\b|section|\bcm2\)?$",
    "pipe": r"\bong\b|pipe|burette|\btube",
    "head": r"cot nuoc|muc nuoc|dau nuoc|\bhead\b|\bcharge\b|manomet|^[δd]? ?h ?[0-2o]?\b",
    "difference": r"chenh|\bhieu\b(?! chinh)|differen|\bloss\b|perte|δ|h ?1 ?[-−] ?h ?2",
    "oversize": r"qua co|hat ?>|^pqc|oversize|sobretamano|tren sang|retained|hat tho|\bsoi\b|gravel",
}
_PATTERNS = {notion: re.compile(pattern) for notion, pattern in _NOTIONS.items()}
# The first line whose notions are all there, and whose -notions are not, names the roles. /…/ is a pattern.
_MEANINGS = """
    count -density -moisture -mass -ratio -volume -seepage /^(?!.*(?:gio|time|doc))/: other
    /uncertain|incertidumbre|khong dam bao|sensitivity|sensibilidad|do lech chuan|don gia|thanh tien/: other
    required -density -moisture: required
    /khoi luong rieng|ty trong|ti trong|specific grav|gravedad espec/ -sand: particle_density
    /particle dens|^[gρ]s\\b/ -sand: particle_density
    /khoi luong rieng|ty trong|ti trong/ sand: sand_density
    /do am khong khi|humidity|humedad relativa/: other
    density oversize -dry -wet -best -corrected: particle_density
    /he so rong|void ratio|^e[o0]?$/: void_ratio
    /do rong|porosity/: other
    /bao hoa|saturat|air void/ density: zero_air_voids
    /bao hoa|saturation/: saturation
    /nhiet do|\\btemp|°c|^t ?[o0]c\\b/ -seepage -corrected -/he so|factor/: temperature
    /he so(?! tham)|factor|ratio/ /nhiet|temp|nhot|visco|hieu chinh|correction/ -ratio: to_20
    seepage at_20: k20
    seepage corrected: k20
    seepage: k k20?
    density sand -soil -mass -wet -/lon nhat|max|dap/: sand_density dry_density?
    density sand -wet -dry -best: sand_density
    density /day noi|trong nuoc|submerged|buoyant|ung voi k/: other
    density /yeu cau|thiet ke|required/ -best -ratio: other
    density best corrected: corrected_max max_dry_density
    density best -wet: max_dry_density
    /\\bmdd\\b|^[gy] ?[ck]? ?max/: max_dry_density
    density corrected -wet -sand: corrected_dry corrected_max?
    density dry: dry_density
    density wet -moisture: wet_density
    /(?:[γρ]|gamma|rho|^[gy]) ?[kcd](?:tt|ht)?\\b/: dry_density
    /(?:[γρ]|gamma|rho|^[gy]) ?(?:w|tn|b|u)\\b/: wet_density
    /^(?:γ|gamma|y) ?s\\b/: sand_density particle_density
    density: wet_density dry_density sand_density? max_dry_density? particle_density?
    moisture best: optimum_water
    water best -mass -volume: optimum_water
    moisture oversize: other
    moisture -mass -can -/\\+/: water_content
    ratio -mass -volume -soil /^k\\b(?!.*%)/: ratio k
    ratio -mass -volume: ratio
    oversize /ham luong|ty le|ti le|content|porcent|%|^p/: oversize
    oversize: other
    /duong kinh|diamet|^d$|^[øφ]/ pipe: pipe_diameter diameter
    /duong kinh|diamet|^d$|^[øφ]/: diameter pipe_diameter
    area pipe -soil: pipe_area
    /^a (?:c|m)m2$/: pipe_area area
    area soil: area
    area: area pipe_area?
    /gradient|do doc|^[ij]$/: gradient
    /thoi gian|\\btime\\b|duration|elapsed|\\bgio\\b|^t$/ -volume: time
    /duree|tiempo|(?<=[a-z]{3}) (?:s|giay|phut)$/ -volume: time
    head difference: head_loss
    head /\\bh ?2\\b|duoi|lower|aval|cuoi|ket thuc|final|\\bend\\b|\\bsau\\b/: h2 h1?
    head /\\bh ?[01o]\\b|tren|upper|amont|ban dau|initial|start/: h1 h2?
    head /nuoc|head|manomet/: h1 h2 head_loss
    /chieu (?:cao|dai)|height|length|hauteur|longueur|altura|khoang cach|distance|spacing|^[hl]$/: length
    /luong nuoc tham|luu luong|discharge|collected|outflow|nuoc (?:thu|tham|chay)|^q$/: flow
    volume water hole /vong|ring|\\+|\\bva\\b|\\band\\b|total|tong/: filled
    volume water /\\b(?:tong|total)\\b/ -/tham|collect/: filled flow?
    volume water /vong|vanh|\\bring|khung|template|frame/: unfilled filled?
    volume sand cone hole: filled
    volume cone -hole: unfilled
    volume water: flow volume filled unfilled
    volume: volume flow? filled? unfilled?
    mass /kho be mat|\\bssd\\b|surface.dry/: other
    can /dung (?:mau|dat)|^(?:kl|khoi luong) hop am$/ -with: can
    vessel with dry: can_dry
    can dry soil -vessel: can_dry
    can wet soil -vessel -hole: can_wet gross?
    can /say|drying/ wet: can_wet
    can /say|drying/ dry: can_dry
    can dry: can_dry
    can wet -vessel: can_wet gross?
    sand before: initial
    sand after: remaining
    cone before: initial
    cone after: remaining
    sand cone hole: poured
    sand /container|calibrat|binh chuan|thung (?:dong|chuan)|ong chuan/ -with: sand_in_container
    sand /\\b(?:used|da (?:dung|rot)|su dung|tieu hao|poured)\\b/ -hole -cone: poured
    sand cone: cone
    sand hole -soil: sand_in_hole
    /khay|tui|bag/ with soil: gross can_wet?
    vessel with soil: gross
    vessel with wet: gross
    vessel -soil -with -sand: tare
    can -soil -with -sand -wet -dry: can tare?
    mass water -with: water_mass
    mass /moisture|bay hoi/ -soil: water_mass
    soil dry -with: dry_soil can_dry?
    soil hole: wet_soil gross?
    soil wet -with: wet_soil can_wet? gross?
    mass soil -with: wet_soil
    soil /extra[ci]/: wet_soil
    mass dry /total|brut|gross/: can_dry dry_soil
    mass wet /total|brut|gross/: can_wet gross wet_soil
    mass dry -with: dry_soil can_dry?
    mass wet -with: wet_soil can_wet? gross?
    mass before: initial can_wet? gross?
    mass after: remaining can_dry?
"""
_FIELDS = {
    "gross": ("ring_wet", "mould_wet"),
    "tare": ("ring", "mould"),
    "cone": ("cone_sand_known", "cone_sand"),
    "ratio": ("compaction_ratio",),
    "pipe_area": ("standpipe_area",),
    "length": ("length", "height"),
    "flow": ("volume",),
    "filled": ("total_water", "sand_volume"),
    "unfilled": ("ring_water", "funnel_volume"),
    "volume": ("pit_volume", "volume"),
    "oversize": ("oversize_content",),
}
ROLE_OF_FIELD = {name: role for role, names in _FIELDS.items() for name in names} | {
    "cone_volume": "unfilled",
    "hole_volume": "volume",
    "standpipe_diameter": "pipe_diameter",
    "oversize_density": "particle_density",
    "corrected_max_density": "corrected_max",
}
_BY_NAME = {name: role for role, names in _FIELDS.items() for name in names if "_" in name} | {
    "sand_density": "sand_density",
    "initial": "initial",
    "remaining": "remaining",
}
_SUMMARIES = {
    "mean": _PATTERNS["mean"],
    "least": re.compile(r"nho nhat|thap nhat|\bk? ?min(?:imum)?\b|lowest"),
    "most": re.compile(r"^(?:gia tri )?(?:lon nhat|cao nhat|max(?:imum)?|highest)$"),
    "sum": re.compile(r"^(?:tong(?: cong| so)?|cong|(?:grand |sub ?)?totals?|sum)$"),
    "spread": re.compile(r"^do lech (?:chuan|quan)|^he so bien|^st(?:andar)?d? ?dev|^desviacion|^ecart.type"),
}
_NO = r"khong|chua|ko|kg|k|not|non?|nicht|nao|tidak|не"
_YES = (
    r"dat|d|pass(?:e[sd])?|ok(?:ay)?|accept\w*|satisf\w*|compl(?:y|ies|iant)|conform\w*|meets?|approved"
    r"|cumple"
    r"|bestanden|erfullt|dam bao|thoa man|chap nhan|соответствует|合格"
)
_REST = (
    r"(?: (?:yeu cau|y ?/? ?c|do chat|thiet ke|ky thuat|(?:the )?(?:spec|requirement)\w*|k ?[\d ]+"
    r"|lan \d|\d+%?))*"
)
_PASS = re.compile(rf"(?:{_YES}){_REST}|true|yes|co|p|[✓✔√]")
_FAIL = re.compile(
    rf"(?:(?:does )?(?:{_NO}) ?(?:{_YES})|fail\w*|reject\w*|unsatisf\w*|unaccept\w*|re ?test"
    r"|(?:lu|dam|lam) lai|不合格)(?: .*)?|false|no|khong|loai|hong|ng|f|[✗✘]"
)


def _condition(word: str) -> tuple[re.Pattern[str], bool]:
    name = word.removeprefix("-")
    return re.compile(name[1:-1]) if name[0] == "/" else _PATTERNS[name], name == word


_RULES = [
    ([_condition(word) for word in re.findall(r"-?/.*?/(?= |$)|\S+", conditions)], roles.split())
    for conditions, _, roles in (line.strip().rpartition(": ") for line in _MEANINGS.strip().splitlines())
]


@lru_cache(8192)
def plain(text: str) -> str:
    return re.sub(r"[\s_.:;,=*()\[\]]+", " ", fold(text[:300])).strip(" -–")


def says(text: str, notion: str) -> bool:
    return bool(_PATTERNS[notion].search(plain(text)))


@lru_cache(8192)
def roles_of(words: tuple[str, ...]) -> tuple[str, ...]:
    """Return the roles that a label may name, likeliest first. One with "?" is only not ruled out.

    `words` are the label's cells in reading order. A heading over a group of columns comes first and
    says least, so the label is read from its end, taking in more until it means something.
    """
    if words and (named := _BY_NAME.get(words[0].partition("(")[0].strip().lower())):
        return (named,)
    texts = [plain(re.sub(r"=.*?[-+/×*].*", "", word) or word) for word in words]
    wordy = [
        index for index, text in enumerate(texts) if re.search(r"[^\W\d]{2,} [^\W\d]{2}|[^\W\d]{5}", text)
    ]
    starts = range(wordy[-1], -1, -1) if wordy else range(len(texts))
    for text in (" ".join(texts[start:]).strip() for start in starts):
        for conditions, roles in _RULES:
            if all(bool(pattern.search(text)) == wanted for pattern, wanted in conditions):
                return tuple(roles)
    return next(filter(None, (roles_of((word,)) for word in words)), ()) if len(words) > 1 else ()


def fields_for(form: Form, role: str) -> list[str]:
    """Return the form's name for a role, if it has one."""
    return [name for name in _FIELDS.get(role, (role,)) if name in form.fields][:1]


def fields_of(form: Form, words: tuple[str, ...]) -> list[str]:
    """Return the fields that a label in a lab's own words may mean, likeliest first."""
    return [name for role in roles_of(words) for name in fields_for(form, role)]


def summary_in(text: str) -> str:
    """Return `mean`, `least`, `most`, `sum` or `spread`, if the text heads such a row."""
    is_culvert = text.lower().startswith("cố")
    return next(
        (kind for kind, words in _SUMMARIES.items() if words.search(plain(text)) and not is_culvert), ""
    )


@lru_cache(4096, typed=True)
def verdict_in(cell: object) -> bool | None:
    """Return whether the whole cell says pass or fail, or None if it says neither."""
    if not isinstance(cell, str):
        return cell if isinstance(cell, bool) else None
    if re.search("đất|đặt|đát", unicodedata.normalize("NFC", cell).lower()):  # the same letters as "đạt"
        return None
    words = plain(cell).strip("! ")
    return False if _FAIL.fullmatch(words) else True if _PASS.fullmatch(words) else None
