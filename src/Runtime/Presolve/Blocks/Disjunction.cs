using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>
/// A problem with each block written as a choice among its patterns (Balas; Ceria and Soares). The blocks' helpers and rows vanish, and the
/// perspective of each pattern's own squares adds up to the block's convex hull. It has the same optimum. Its terms must have no offsets.
/// </summary>
internal sealed class Disjunction
{
    private const int Outside = -1;

    private readonly Problem original;
    private readonly BlockColumns[] blocks;
    private readonly (int Block, int Place)[] homes;
    private readonly double[] origin;

    /// <summary>By old variable, its change from the origin in the new ones.</summary>
    private readonly SparseVector[] changes;
    private readonly double[] sums;

    public Disjunction(Problem problem, List<AssetBlock> found)
    {
        (original, homes, origin) = (problem, Array.ConvertAll(problem.Variables, _ => (Outside, 0)), new double[problem.Variables.Length]);
        foreach (var (index, block) in found.Index())
        {
            foreach (var (place, variable) in block.Variables.Index())
                homes[variable] = (index, place);
        }

        var others = Enumerable.Range(0, homes.Length).Where(j => homes[j].Block == Outside).ToArray();
        foreach (var (place, variable) in others.Index())
            homes[variable].Place = place;
        var variables = others.Select(j => problem.Variables[j]).Select(x => x.IsOnOff ? x with { Switch = homes[x.Switch].Place } : x).ToList();
        blocks = [.. found.Select(block => new BlockColumns(block, problem.Variables[block.Variables[0]].Name, variables))];
        changes = Array.ConvertAll(homes, home => home.Block == Outside ? new([home.Place], [1]) : ChangeOf(blocks[home.Block], home.Place));
        for (var j = 0; j < origin.Length; j++)
            origin[j] = homes[j].Block == Outside ? 0 : blocks[homes[j].Block].Origin[homes[j].Place];

        sums = new double[variables.Count];
        var own = found.SelectMany(block => block.Rows).ToHashSet();
        LinearRow[] rows = [.. problem.Rows.Where((_, row) => !own.Contains(row)).Select(Apply), .. blocks.Select(block => block.Choice)];
        Problem = new([.. variables], Apply(problem.Objective), rows)
        {
            QuadraticRows = Array.ConvertAll(problem.QuadraticRows, row => row with { Function = Apply(row.Function) }),
        };
    }

    public Problem Problem { get; }

    public double[] Restore(double[] point)
    {
        var values = Array.ConvertAll(blocks, block => block.Restore(point));
        return Array.ConvertAll(homes, home => home.Block == Outside ? point[home.Place] : values[home.Block][home.Place]);
    }

    /// <summary>A solution becomes one that is no worse.</summary>
    public double[] Reduce(double[] values)
    {
        var point = new double[Problem.Variables.Length];
        foreach (var (variable, (_, place)) in homes.Index().Where(home => home.Item.Block == Outside))
            point[place] = values[variable];
        foreach (var block in blocks)
        {
            var weights = Array.ConvertAll(block.Block.Variables, j => original.Variables[j].IsInteger ? 1e9 : 1);
            block.Reduce(Array.ConvertAll(block.Block.Variables, j => values[j]), weights, point);
        }

        return point;
    }

    private static SparseVector ChangeOf(BlockColumns block, int place) =>
        SparseVector.Of(block.Columns.Select(column => (column.Index, column.Direction[place])));

    private SparseVector Apply(SparseVector vector)
    {
        Interruption.Poll(50L * vector.Count);
        var touched = new List<int>();
        foreach (var (variable, factor) in vector.Entries())
        {
            var (indices, values) = changes[variable];
            touched.AddRange(indices);
            for (var k = 0; k < indices.Length; k++)
                sums[indices[k]] = Tolerances.Net(sums[indices[k]], -factor * values[k]);
        }

        int[] kept = [.. touched.Where(index => sums[index] != 0).Distinct().Order()];
        var applied = new SparseVector(kept, Array.ConvertAll(kept, index => sums[index]));
        Array.ForEach(kept, index => sums[index] = 0);
        return applied;
    }

    private LinearRow Apply(LinearRow row)
    {
        var shift = ExactSum.Of(row.Coefficients, origin).Beyond(Tolerances.Rounding);
        return new(row.Name, Apply(row.Coefficients), Tolerances.Net(row.Lower, shift), Tolerances.Net(row.Upper, shift));
    }

    private QuadraticFunction Apply(QuadraticFunction function)
    {
        var (constant, gradient, terms) = function.Around(origin, new(origin.Length));
        List<(int, double)> linear = [.. Apply(gradient).Entries()], diagonal = [];
        var shared = new List<SparseVector>();
        foreach (var root in terms.Where(term => term is not DenseTerm).SelectMany(Squares.Of).Where(root => root.Count > 0))
        {
            var block = homes[root.Indices[0]].Block;
            if (block != Outside && Array.TrueForAll(root.Indices, variable => homes[variable].Block == block))
                AddOwnSquare(root, blocks[block], linear, diagonal);
            else if (root is ([var only], [var value]))
                diagonal.Add((homes[only].Place, value * value));
            else
                shared.Add(shared is [.., var previous] ? Apply(root).SharingIndices(previous) : Apply(root));
        }

        // What is shared has as many copies of a variable as it has patterns, so it is singular, and there is nothing to split off.
        QuadraticTerm[] remainder = [new SquaresTerm([.. shared]), .. terms.OfType<DenseTerm>().Select(Apply)];
        var used = remainder.Select(term => term with { Relaxation = Relaxation.Natural })
            .Append(new DiagonalTerm(SparseVector.Of(diagonal))).Where(term => term.EntryCount > 0);
        return new(constant, SparseVector.Of(linear), [.. used]);
    }

    /// <summary>With r the root, a switch costs r(direction)², and a step s adds 2·r(start)·r(direction)·s + r(direction)²·s².</summary>
    private void AddOwnSquare(SparseVector root, BlockColumns block, List<(int, double)> linear, List<(int, double)> diagonal)
    {
        var local = root with { Indices = Array.ConvertAll(root.Indices, variable => homes[variable].Place) };
        foreach (var (index, direction, start) in block.Columns)
        {
            var rate = local.Dot(direction);
            linear.Add((index, rate * (start is null ? rate : 2 * local.Dot(start))));
            diagonal.Add((index, start is null ? 0 : rate * rate));
        }
    }

    private DenseTerm Apply(DenseTerm term)
    {
        var sources = term.Variables.Index()
            .SelectMany(old => changes[old.Item].Entries().Select(entry => (New: entry.Index, Old: old.Index, entry.Value)))
            .GroupBy(entry => entry.New).Select(group => group.ToArray()).ToArray();
        var matrix = new SquareMatrix(sources.Length);
        for (var i = 0; i < sources.Length; i++)
        {
            Interruption.Poll(10L * i);
            for (var j = 0; j <= i; j++)
            {
                foreach (var (_, row, left) in sources[i])
                {
                    foreach (var (_, column, right) in sources[j])
                        matrix[j, i] = matrix[i, j] += left * right * term.Matrix[row, column];
                }
            }
        }

        return new(Array.ConvertAll(sources, source => source[0].New), matrix);
    }
}
