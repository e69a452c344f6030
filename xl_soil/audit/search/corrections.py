"""Points a match at the inputs that it should have used, where the sheet itself says which they are.

The comparison then finds the difference, and names the cell that was used instead.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from xl_soil.audit.search import roles, rules
from xl_soil.audit.search.matches import Match, Operand, depends
from xl_soil.audit.search.numbers import Line, Number
from xl_soil.audit.search.operands import Operands, aligned
from xl_soil.language import fold

_NO_CORRECTION = 5  # % of oversize; TCVN 12790:2020, 4.2.5


def use_own_inputs(matches: dict[Line, Match], around: Callable[[Line], Operands]) -> None:
    used = {line for match in matches.values() if match.role == "ratio" for line in match.sources}
    for match in matches.values():
        for need in {*match.operands} & roles.ROLES.keys() - roles.PER_POINT - {"water_content", match.role}:
            _use_own_constant(match, need, around)
        if match.role == "ratio" and not match.line.summary:
            _use_correction(match, matches, used, around(match.line))


def _use_own_constant(match: Match, need: str, around: Callable[[Line], Operands]) -> None:
    """Replace another report's constant, or a number typed into the formula, by the report's own."""
    operand, result = match.operands[need], match.line
    if operand.witness == "formula" and not operand.lines:
        typed = operand.at(result.filled[0])[0].value * operand.scale
        named = [each for each in around(result).by_label(need) if each.lines]
        named = [each for each in named if each.lines[0].names[:1] == (need,)]
        named = [each for each in named if each.lines[0] in each.lines[0].own_members(result)]
        off = {abs(each.lines[0].typical * each.scale / typed - 1): each for each in named}
        if off and min(off) < 0.25:
            match.operands[need] = off[min(off)]
    elif len(operand.lines) == 1 and operand.lines[0].first.sheet == result.first.sheet:
        line = operand.lines[0]
        own = line.own_members(result)
        is_nearer = result.distance(own[0]) < result.distance(line)
        if is_nearer and len(own) == 1 and own[0].is_constant and line.is_constant:
            if len(own[0].numbers) == 1:
                match.operands[need] = operand._replace(at=lambda _: own[0].numbers, lines=(own[0],))
            elif own[0].runs_beside(result):
                match.operands[need] = operand._replace(at=aligned(own[0], result, need), lines=(own[0],))
            match.is_certain &= bool(own[0].names) or len(line.family) == len(result.family)


def _use_correction(match: Match, matches: Mapping[Line, Match], used: set[Line], operands: Operands) -> None:
    """Take K against the value that is corrected for oversize, at the points for which there is one."""
    for need, role in roles.CORRECTED.items():
        if role in match.operands:
            correction = matches.get(match.operands[role].lines[0]) if match.operands[role].lines else None
            if correction and need in correction.operands:
                match.operands[role] = _either(match.operands[role], correction.operands[need], None)
        elif need in match.operands and not set(roles.CORRECTED.values()) & set(match.operands):
            corrected = next((each for each in operands.by_label(role) if each.lines[0] not in used), None)
            if (
                corrected
                and role == corrected.lines[0].names[0]
                and corrected.scale == match.operands[need].scale
            ):
                correction = matches.get(corrected.lines[0])
                oversize = correction.operands.get("oversize") if correction else None
                match.operands[need] = _either(corrected, match.operands[need], oversize)
                # One corrected γmax may be the Proctor sample's, which says nothing of these points.
                match.is_certain &= len(corrected.lines[0].numbers) == len(match.line.numbers) or (
                    len(corrected.lines[0].numbers) > 1
                )
                return


def _either(corrected: Operand, plain: Operand, oversize: Operand | None) -> Operand:
    def find(number: Number) -> Sequence[Number]:
        shares = [n.value * oversize.scale for n in oversize.at(number)] if oversize else []
        is_exempt = bool(shares) and shares[0] <= _NO_CORRECTION
        return [n for n in corrected.at(number) if n.value and not is_exempt] or plain.at(number)

    return corrected._replace(at=find, lines=corrected.lines + plain.lines)


def link_summaries(matches: dict[Line, Match], known: dict[Line, str], lines: Sequence[Line]) -> None:
    """Match typed results with those of the same samples in a table that has their readings."""
    details: defaultdict[tuple[str, str], list[Number]] = defaultdict(list)
    for line, match in matches.items():
        for number in line.filled if not match.route.is_copy and not line.summary else ():
            if number.sample:
                details[match.role, fold(number.sample)].append(number)
    for line in lines:
        role = known.get(line) or line.names[0]
        if line in matches or role not in roles.RESULTS or len(line.filled) < 2:
            continue

        def find(number: Number, role: str = role) -> list[Number]:
            same_name = details.get((role, fold(number.sample)), [])
            return sorted(same_name, key=lambda each: abs(each.value - number.value))[:1]

        sources = tuple(dict.fromkeys(other.line for number in line.filled for other in find(number)))
        is_free = sources and not any(depends(source, line, matches) for source in sources)
        for scale in roles.scales(line, role)[:1] if is_free else ():
            operand = Operand(find, sources, "label", matches[sources[0]].scale)
            match = Match(line, scale, rules.copy_route(role), {role: operand})
            gives = [
                match.gives(number, inputs) for number in line.filled if (inputs := match.inputs(number))
            ]
            if sum(gives) >= 2 and 2 * sum(gives) > len(gives):
                matches[line], known[line] = match, role
