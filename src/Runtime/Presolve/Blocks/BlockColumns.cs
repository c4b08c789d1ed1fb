using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>A new variable, what a unit of it adds to its block's variables, and for a step how far from the origin it starts.</summary>
internal readonly record struct BlockColumn(int Index, double[] Direction, double[]? Start);

/// <summary>
/// The new variables of one block. A pattern that is a point serves as the origin. Each other pattern has a switch, and a step along each of its
/// segments. The first step is measured from where the block's first variable has its origin, and the others go outward from that segment.
/// </summary>
internal sealed class BlockColumns
{
    private readonly Pattern? resting;
    private readonly List<(Pattern Pattern, int Switch, double Anchor)> choices = [];

    /// <summary>Adds the new variables to the list.</summary>
    public BlockColumns(AssetBlock block, string name, List<Variable> variables)
    {
        (Block, resting) = (block, block.Patterns.Find(pattern => pattern.IsPoint));
        Origin = (resting ?? block.Patterns[0]).At(0);
        foreach (var pattern in block.Patterns.Where(pattern => !ReferenceEquals(pattern, resting)))
        {
            var (on, anchor) = (variables.Count, AnchorOf(pattern));
            choices.Add((pattern, on, anchor));
            Add(Variable.Binary(name), Change(pattern.Segments[pattern.PlaceOf(anchor)], anchor), null);
            var kind = pattern.IsWhole ? VariableKind.Integer : VariableKind.Continuous;
            foreach (var (segment, start) in Steps(pattern, anchor))
                Add(new(name, kind, segment.Lower - start, segment.Upper - start, on), segment.Rates, Change(segment, start));
        }

        void Add(Variable variable, double[] direction, double[]? start)
        {
            Columns.Add(new(variables.Count, direction, start));
            variables.Add(variable);
        }
    }

    public AssetBlock Block { get; }

    public double[] Origin { get; }

    public List<BlockColumn> Columns { get; } = [];

    /// <summary>The row that chooses one pattern.</summary>
    public LinearRow Choice => new("", SparseVector.Of(choices.Select(choice => (choice.Switch, 1.0))), resting is null ? 1 : 0, 1);

    /// <summary>The block's variables. Steps that were taken out of turn are put in order, which makes no cost or row worse.</summary>
    public double[] Restore(double[] point) => choices.Find(choice => point[choice.Switch] > 0.5) is ({ } pattern, var on, var anchor)
        ? pattern.At(anchor + Enumerable.Range(on + 1, Steps(pattern, anchor).Count()).Sum(step => point[step]))
        : Origin;

    /// <summary>Sets the new variables, which are 0, to the nearest that the patterns come to these values.</summary>
    public void Reduce(double[] values, double[] weights, double[] point)
    {
        var nearest = Block.Patterns.MinBy(pattern =>
            pattern.At(Dense.Dot(pattern.Parameter, values)).Select((value, k) => weights[k] * Math.Abs(value - values[k])).Sum())!;
        if (choices.Find(choice => ReferenceEquals(choice.Pattern, nearest)) is not ({ }, var next, var anchor))
            return;

        point[next] = 1;
        foreach (var (segment, start) in Steps(nearest, anchor))
            point[++next] = Math.Clamp(Dense.Dot(nearest.Parameter, values), segment.Lower, segment.Upper) - start;
    }

    private static IEnumerable<(Segment Segment, double Start)> Steps(Pattern pattern, double anchor) =>
        from entry in pattern.Segments.Index()
        where !pattern.IsPoint
        let side = entry.Index - pattern.PlaceOf(anchor)
        select (entry.Item, side == 0 ? anchor : side > 0 ? entry.Item.Lower : entry.Item.Upper);

    /// <summary>From there the switch itself does not move the first variable, and so stays out of the remainder.</summary>
    private double AnchorOf(Pattern pattern)
    {
        var (_, _, values, rates) = pattern.Segments[0];
        var anchor = rates[0] == 0 ? Dense.Dot(pattern.Parameter, Origin) : (Origin[0] - values[0]) / rates[0];
        return pattern.IsWhole ? Math.Round(anchor) : anchor;
    }

    private double[] Change(Segment segment, double t) => [.. segment.At(t).Zip(Origin, Tolerances.Net)];
}
