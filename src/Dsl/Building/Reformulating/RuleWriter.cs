using System.Runtime.InteropServices;
using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>One of the problem's rows, and how fast its limit moves as a constant is added to the right side of the user's rule.</summary>
internal readonly record struct RowShare(bool IsQuadratic, int Row, double Rate);

/// <summary>
/// Writes the rows of one constraint, all under its name. A part of it may have waivers: conditions of which any one frees it. Each gives the
/// row an on-off slack, so no big M is needed.
/// </summary>
internal sealed class RuleWriter(string name, Reformulation reformulation, DataCatalog catalog)
{
    private const double Tolerance = 1e-9;

    public List<RowShare> Rows { get; } = new(1);

    private Layout Layout => reformulation.Layout;

    /// <summary>Writes the rows, and gives the way to the slack, which is negative where the proposition fails.</summary>
    public Func<Valuation, double> Write(Proposition proposition, Condition[] waivers) => proposition switch
    {
        Comparison comparison => Write(comparison, waivers),
        Junction { NeedsAll: true } all => WriteAll(all.Parts, waivers),
        Condition { Conjuncts: { Length: > 1 } parts } => WriteAll(parts, waivers),
        _ => WriteAny((proposition as Junction)?.Parts ?? [proposition], waivers),
    };

    private Func<Valuation, double> WriteAll(IEnumerable<Proposition> parts, Condition[] waivers)
    {
        var slacks = parts.Select(part => Write(part, waivers)).ToArray();
        return at => slacks.Min(slack => slack(at));
    }

    private Func<Valuation, double> WriteAny(Proposition[] parts, Condition[] waivers)
    {
        // A last part that needs all of several switches is tighter as a row for each, so it is not taken for a waiver.
        var tests = Array.ConvertAll(parts, part => part.AsCondition());
        if (Array.TrueForAll(tests, test => test is not null) && tests[^1] is { Conjuncts.Length: > 1 } last)
            (parts, tests[^1]) = ([.. parts[..^1], last], null);

        var conditions = tests.OfType<Condition>().SelectMany(condition => condition.Disjuncts).ToArray();
        var others = parts.Where((_, k) => tests[k] is null).ToArray();
        var holding = Expand(new SumNode(0, Array.ConvertAll(conditions, condition => condition.Value)));
        waivers = [.. waivers, .. conditions];
        if (others is [var only])
        {
            var slack = Write(only, waivers);
            return at => at.Of(holding) > 0.5 ? double.PositiveInfinity : slack(at);
        }

        // Each other part has a switch that waives it, and not all of those may be on.
        var slacks = new Func<Valuation, double>[others.Length];
        foreach (var (k, part) in others.Index())
        {
            var index = reformulation.Switching.AddSwitch("waived", at => slacks[k](at) < -Tolerance);
            var waived = new Condition(new VariableNode(catalog, Layout.Columns[index].Name, index, 0) { IsSwitch = true }, false);
            (slacks[k], waivers) = (Write(part, [waived]), [.. waivers, waived.Not]);
        }

        Write(new Comparison(new SumNode(-1, Array.ConvertAll(waivers, waiver => waiver.Value)), Sense.AtLeast), []);
        return others is [] ? at => at.Of(holding) - 1 : at => at.Of(holding) > 0.5 ? double.PositiveInfinity : slacks.Max(slack => slack(at));
    }

    private Func<Valuation, double> Write(Comparison comparison, Condition[] waivers)
    {
        var sense = comparison.Sense;
        var sign = sense == Sense.AtLeast ? -1 : 1;
        var difference = new Expansion(comparison.Difference).Checked(catalog, sense == Sense.Equal ? 0 : sign * double.NegativeInfinity);
        if (waivers is not [])
            catalog.InnerConstants.Add(difference.AffineFunction.Constant);
        if (double.IsInfinity(difference.AffineFunction.Constant))
            return _ => double.PositiveInfinity;
        if (!waivers.Contains(Condition.True))
            WriteRows(difference, sense, waivers);
        return at => sense == Sense.Equal ? -Math.Abs(at.Of(difference)) : -sign * at.Of(difference);
    }

    /// <summary>A maximum or a root that is only compared with a number needs no helper: it is a row for each argument, or a quadratic row.</summary>
    private void WriteRows(Expansion difference, Sense sense, Condition[] waivers)
    {
        var (sign, constant) = (sense == Sense.AtLeast ? -1 : 1, difference.AffineFunction.Constant);
        var (atom, weight) = sense != Sense.Equal && difference is { AffineFunction.Terms.Count: 0, Atoms: [var only] } && sign * only.Weight > 0
            ? (only.Atom, only.Weight)
            : (null, 0);
        if (atom is MaxAtom max)
        {
            foreach (var argument in max.Arguments)
                WriteRows(new(argument.Root.Times(weight).Plus(constant)), sense, waivers);
        }
        else if (atom is RootAtom root && -constant / weight is > 0 and var limit)
        {
            var squares = Epigraphs.Radicand(root, reformulation);
            AddRow(squares with { Constant = squares.Constant - (limit * limit) }, Sense.AtMost, waivers, 2 * limit / weight);
        }
        else
        {
            AddRow(Settled(ConvexFunction.Of(difference, sense, reformulation), difference.ShiftSize, sense), sense, waivers, 1);
        }
    }

    /// <summary>
    /// The row as written holds within the tolerance of its terms, which include the values when off. The problem has only the changes from
    /// those, so a row that they meet, as when present weights add up to 1, is made to hold exactly.
    /// </summary>
    private QuadraticFunction Settled(QuadraticFunction excess, double shiftSize, Sense sense)
    {
        if (shiftSize == 0 || excess.Terms.Length > 0)
            return excess;
        catalog.InnerConstants.Add(excess.Constant);
        var tolerance = RowTolerance.Of(2 * shiftSize, RowTolerance.LeastStep(excess.Linear, CollectionsMarshal.AsSpan(Layout.Columns)));
        return (sense == Sense.Equal ? Math.Abs(excess.Constant) : excess.Constant) is > 0 and var breach && breach <= tolerance
            ? excess with { Constant = 0 }
            : excess;
    }

    private void AddRow(QuadraticFunction excess, Sense sense, Condition[] waivers, double rate)
    {
        if (sense == Sense.Equal && excess.Terms.Length > 0)
            throw new ModelException("a quadratic cannot be set equal to anything, as that is not convex. Bound it above with <= instead.");

        var (least, greatest) = excess.Terms.Length > 0 || waivers is []
            ? (0, double.PositiveInfinity)
            : Layout.RangeOf(new(excess.Constant, excess.Linear));
        foreach (var waiver in waivers.Where(waiver => waiver != Condition.False))
        {
            var (on, left) = (reformulation.Switching.SwitchOf(reformulation.Exact(Expand(waiver.Value))), excess);
            var slack = Layout.Auxiliary("slack") with { Lower = sense == Sense.Equal ? double.NegativeInfinity : 0, Switch = on };
            excess = excess.Minus(Layout.AddAuxiliary(
                slack, (Math.Min(least, 0), Math.Max(greatest, 0)), at => at.Point[on] * Math.Max(left.Evaluate(at.Point), slack.Lower)));
        }

        var share = Layout.AddRow(name, excess, sense);
        Rows.Add(share with { Rate = share.Rate * rate });
    }

    private Expansion Expand(Node node) => new Expansion(node).Checked(catalog);
}
