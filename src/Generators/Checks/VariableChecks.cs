using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>Checks the switch, sets, type and bounds of variables.</summary>
internal sealed class VariableChecks(References references)
{
    private ModelSymbols Model => references.Model;

    private Faults Faults => references.Faults;

    public bool Plain(Member member) => HasRightType(member) && BoundsAgree(member, "Min", "Max", member.Role == Role.Integer);

    public bool OnOff(Member member) =>
        SwitchFits(member)
        && HasRightType(member)
        && BoundsAgree(member, "MinWhenOn", "MaxWhenOn", member["Whole"].Value is true)
        && references.IsValueOver(member["WhenOff"], Model.SetsOf(member))
        && references.IsValueOver(member["MinSize"], Model.SetsOf(member))
        && SizeFits(member);

    private bool HasRightType(Member member)
    {
        var sets = Model.SetsOf(member);
        var expected = sets.Length == 0 ? "Variable" : "Variables";
        if (Names.Ours(member.Type) == expected)
            return true;
        var written = ((PropertyDeclarationSyntax)member.Syntax!).Type;
        var fix = new TextFix($"Change the type to {expected}", written.Span, expected);
        return Faults.AddFixable(
            Rules.WrongDeclaration, written.GetLocation(), fix, member.Name, $"be of type {expected}, as it is over {ModelSymbols.Describe(sets)}.");
    }

    private bool SwitchFits(Member member)
    {
        var argument = member["switch"];
        if (Model.Find(argument) is not { Role: Role.Binary } binary)
        {
            var fault = Model.Find(argument) is null
                ? $"is missing: '{argument.Name}' is not a member"
                : $"is '{argument.Name}', which is not binary";
            return Faults.Add(Rules.BadSwitch, argument.Location, member.Name, fault);
        }

        var (sets, switchSets, through) = (Model.SetsOf(member), Model.SetsOf(binary), member["Through"]);
        if (through.Value is null)
            return ModelSymbols.Covers(sets, switchSets) || references.Mismatch(argument, switchSets, ModelSymbols.Describe(sets));
        if (references.Resolve(through, map => map.Role == Role.Map, "a map. Name a member that is marked [Map].") is not { } map)
            return false;
        if (map.IsImplied && !Names.Same(map.Type, Model.KeyTypeOf(map["to"].Name)) && map.Type.SpecialType != SpecialType.System_Int32)
            return Faults.Add(Rules.WrongKind, through.Location, map.Name, $"a key of {map["to"].Name}, which the switch is over.");
        return (switchSets.SequenceEqual([map["to"].Name]) || references.Mismatch(argument, switchSets, map["to"].Name!))
            && (ModelSymbols.Covers(sets, Model.SetsOf(map)) || references.Mismatch(through, Model.SetsOf(map), ModelSymbols.Describe(sets)));
    }

    private bool BoundsAgree(Member member, string minName, string maxName, bool isWhole)
    {
        var (min, max, sets) = (member[minName], member[maxName], Model.SetsOf(member));
        if (!(references.IsValueOver(min, sets) & references.IsValueOver(max, sets)))
            return false;
        if (min.Number > max.Number)
            return Faults.Add(Rules.ContradictoryBounds, min.Location, member.Name, $"{minName} is above {maxName}. Swap them, or correct one.");
        return !(isWhole && min.Number is { } least && Math.Ceiling(least) > max.Number)
            || Faults.Add(Rules.ContradictoryBounds, min.Location, member.Name, $"no whole number lies from {minName} to {maxName}. Widen them.");
    }

    private bool SizeFits(Member member)
    {
        var (size, whenOff) = (member["MinSize"], member["WhenOff"].Value is null ? 0 : member["WhenOff"].Number);
        if (size.Number < 0)
            return Faults.Add(Rules.WrongKind, size.Location, size.Syntax, "a size. MinSize holds on both sides, so give it without a sign.");

        var reach = size.Number * (1 - 1e-12);
        return !(member["MinWhenOn"].Number > whenOff - reach && member["MaxWhenOn"].Number < whenOff + reach)
            || Faults.Add(Rules.ContradictoryBounds, size.Location, member.Name, "its bounds leave no room for MinSize on either side. Widen them.");
    }
}
