using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>Follows the names in attributes, and reports those that lead nowhere or to the wrong kind of member.</summary>
internal sealed class References(ModelSymbols model, Faults faults)
{
    public ModelSymbols Model { get; } = model;

    public Faults Faults { get; } = faults;

    public Member? Resolve(Argument argument, Func<Member, bool> isRightKind, string kind)
    {
        var member = Model.Find(argument);
        if (member is not null && isRightKind(member))
            return member;
        if (member is null && argument.Name is not null)
            ReportUnknown(argument, isRightKind);
        else
            Faults.Add(Rules.WrongKind, argument.Location, member?.Name ?? argument.Syntax?.ToString(), kind);
        return null;
    }

    public bool IsIndex(Argument argument) =>
        Resolve(argument, member => member.Role == Role.Index, "an index set. Name an enum, or a member that is marked [Index].") is not null;

    /// <summary>The sets of the numeric data that an argument names; null after a fault.</summary>
    public string[]? Numbers(Argument argument) =>
        Resolve(argument, HoldsNumbers, "numeric data. Give a number, or name a numeric member, marked [Data] if it has index sets.") is { } data
            ? Model.SetsOf(data)
            : null;

    /// <summary>Whether the argument is absent, a number, or names numbers that give one to each entry over the sets.</summary>
    public bool IsValueOver(Argument argument, string[] sets) =>
        argument.Value is null
        || argument.Number is not (null or double.NaN)
        || (Numbers(argument) is { } own && (ModelSymbols.Covers(sets, own) || Mismatch(argument, own, ModelSymbols.Describe(sets))));

    public bool Mismatch(Argument argument, string[] actual, string expected) => Faults.Add(
        Rules.SetMismatch,
        argument.Location,
        $"'{argument.Name}' is over {ModelSymbols.Describe(actual)}, but must be over {expected} here. Name another member, or correct its sets.");

    private bool HoldsNumbers(Member member) => member.IsScalar || (member.Role == Role.Data && DataType.Of(member, Model).HoldsNumbers);

    private void ReportUnknown(Argument argument, Func<Member, bool> isRightKind)
    {
        var name = argument.Name!;
        var nearest = Model.Members.Where(isRightKind).Select(member => member.Name)
            .Where(candidate => Distance(name, candidate) <= 2).OrderBy(candidate => Distance(name, candidate)).FirstOrDefault();
        var fix = nearest is null || argument.Syntax is null
            ? null
            : new TextFix($"Use '{nearest}'", argument.Location.SourceSpan, argument.IsNameOf ? nearest : $"nameof({nearest})");
        var advice = Model.Type.InstanceConstructors.Any(constructor => constructor.Parameters.Any(parameter => parameter.Name == name))
            ? $"It is a parameter of the constructor. Put the attribute on a property that gives it, as in: [Index] string[] Keys => {name};"
            : nearest is not null ? $"Did you mean '{nearest}'?"
            : argument.Named is MemberAccessExpressionSyntax ? "A member of the keys needs just one index set with keys of that type."
            : "Name one of its members with nameof.";
        Faults.AddFixable(Rules.UnknownName, argument.Location, fix, name, Model.Type.Name, advice);
    }

    /// <summary>Levenshtein's distance, ignoring case.</summary>
    private static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                var replaced = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(to[j - 1]) ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[to.Length];
    }
}
