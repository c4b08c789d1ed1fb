using OnOffQp.Expressions;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>
/// Writes max(e, 0) as a helper p ≥ e, p ≥ 0: one row, and exact wherever a smaller value is better. An absolute value is 2·max(e, 0) − e, and the
/// greater of two is b + max(a − b, 0).
/// </summary>
internal sealed class PositiveParts(Layout layout)
{
    /// <summary>Helpers by their source, or by variable and constant, so that the objective and a limit on turnover share theirs.</summary>
    private readonly Dictionary<object, int> helpers = [];

    /// <summary>Adds weight·|e| to the sum. False if that would not be exact.</summary>
    public bool TryAddAbsolute(AffineFunction e, object source, double weight, bool isExact, AffineSum sum)
    {
        e = e.Times(Orientation(e));
        sum.Add(e, -weight);
        return TryAdd(e, source, 2 * weight, isExact, sum);
    }

    /// <summary>Adds weight·max(e, 0) to the sum. False if that would not be exact.</summary>
    public bool TryAdd(AffineFunction e, object source, double weight, bool isExact, AffineSum sum)
    {
        var (least, greatest) = layout.RangeOf(e);
        if (least >= 0 || greatest <= 0)
        {
            sum.Add(e, least >= 0 ? weight : 0);
            return true;
        }

        if (weight < 0 || isExact)
            return false;
        if (e.Terms is ([var index], [var coefficient]))
        {
            // Scale e to a coefficient of ±1 and a constant that is not positive, by max(e, 0) = e + max(−e, 0).
            var sign = Orientation(e);
            sum.Add(e, sign < 0 ? weight : 0);
            (e, weight) = (e.Times(sign / Math.Abs(coefficient)), weight * Math.Abs(coefficient));
            source = (index, e.Terms.Values[0], e.Constant);
        }

        if (!helpers.TryGetValue(source, out var helper))
            helpers.Add(source, helper = Add(e));
        sum.Add(helper, weight);
        return true;
    }

    private static int Orientation(AffineFunction e) =>
        e.Constant != 0 ? -Math.Sign(e.Constant) : e.Terms.Count > 0 ? Math.Sign(e.Terms.Values[0]) : 1;

    private int Add(AffineFunction e)
    {
        var first = layout.Columns[e.Terms.Indices[0]];
        var name = $"{Layout.AbsolutePrefix}{helpers.Count}.{first.Name}";
        var helper = layout.AddAuxiliary(
            new(name, VariableKind.Continuous, 0, double.PositiveInfinity), layout.RangeOf(e), at => Math.Max(e.Evaluate(at.Point), 0));

        // For an on-off y and c ≤ 0, p ≥ y + c·on is the same rule as p ≥ y + c, and tighter while the switch is fractional.
        if (e.Terms.Count == 1 && first.IsOnOff)
            layout.AddRow(name, double.NegativeInfinity, 0, [.. e.Terms.Entries(), (first.Switch, e.Constant), (helper, -1)]);
        else
            layout.AddRow(name, double.NegativeInfinity, -e.Constant, [.. e.Terms.Entries(), (helper, -1)]);
        return helper;
    }
}
