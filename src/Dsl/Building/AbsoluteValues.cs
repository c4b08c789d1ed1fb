using OnOffQp.Expressions;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>Writes |e| as 2p − e with a helper p ≥ max(e, 0): one row, and exact wherever a smaller |e| is better.</summary>
internal sealed class AbsoluteValues(Layout layout)
{
    /// <summary>The beginning of the name of every helper and row made here.</summary>
    public const string Prefix = "abs.";

    /// <summary>Helpers by atom, or by variable and constant, so that the objective and a limit on turnover share theirs.</summary>
    private readonly Dictionary<object, int> helpers = [];

    /// <summary>Adds weight·|e| to the sum. False if that would not be exact.</summary>
    public bool TryAdd(AbsAtom atom, double weight, bool mustBeLinear, AffineSum sum)
    {
        var argument = atom.Argument;
        var (least, greatest) = layout.RangeOf(argument.Terms);
        if (least + argument.Constant >= 0 || greatest + argument.Constant <= 0)
        {
            sum.Add(argument, least + argument.Constant >= 0 ? weight : -weight);
            return true;
        }

        if (weight < 0 || mustBeLinear)
            return false;

        // Scale e to a first coefficient of ±1 and a constant that is not positive.
        var scale = Math.Abs(argument.Terms.Values[0]);
        var sign = argument.Constant != 0 ? -Math.Sign(argument.Constant) : Math.Sign(argument.Terms.Values[0]);
        var e = argument.Terms.Count == 1 ? argument.Times(sign / scale) : argument.Times(sign);
        weight *= argument.Terms.Count == 1 ? scale : 1;
        object key = e.Terms.Count == 1 ? (e.Terms.Indices[0], e.Terms.Values[0], e.Constant) : atom;
        if (!helpers.TryGetValue(key, out var helper))
            helpers.Add(key, helper = PositivePart(e));
        sum.Add(helper, 2 * weight);
        sum.Add(e, -weight);
        return true;
    }

    private int PositivePart(AffineFunction e)
    {
        var first = layout.Columns[e.Terms.Indices[0]];
        var name = $"{Prefix}{helpers.Count}.{first.Name}";
        var most = layout.RangeOf(e.Terms).Greatest + e.Constant;
        var helper = layout.AddHelper(new(name, VariableKind.Continuous, 0, most), x => Math.Max(e.Evaluate(x), 0));

        // For an on-off y and c ≤ 0, p ≥ y + c·on is the same rule as p ≥ y + c, and tighter while the switch is fractional.
        if (e.Terms.Count == 1 && first.IsOnOff)
            layout.AddRow(name, double.NegativeInfinity, 0, [.. e.Terms.Entries(), (first.Switch, e.Constant), (helper, -1)]);
        else
            layout.AddRow(name, double.NegativeInfinity, -e.Constant, [.. e.Terms.Entries(), (helper, -1)]);
        return helper;
    }
}
