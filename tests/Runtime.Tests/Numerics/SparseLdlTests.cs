using OnOffQp.Numerics;
using OnOffQp.Numerics.Conic;

namespace OnOffQp.Tests.LinearAlgebra;

public class SparseLdlTests
{
    [Fact]
    public void Solves_quasi_definite_systems_of_any_density()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var (size, density) = (random.Next(120), Math.Pow(random.NextDouble(), 3));
            var positive = random.Next(size + 1);
            var pairs = Enumerable.Range(0, size).SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)));
            var positions = pairs.Where(pair => pair.i >= positive && pair.j < positive && random.NextDouble() < density).ToArray();
            var values = Array.ConvertAll(positions, _ => random.NextDouble() - 0.5);
            double[] shifts = [.. Enumerable.Range(0, size).Select(i => i < positive ? 0.1 : -0.1)];
            var expected = Array.ConvertAll(shifts, _ => random.NextDouble());
            double[] x = [.. expected.Zip(shifts, (value, shift) => value * shift)];
            foreach (var ((i, j), value) in positions.Zip(values))
                (x[i], x[j]) = (x[i] + (value * expected[j]), x[j] + (value * expected[i]));

            var factors = new SparseLdl<Binary64>(size, positions);
            var solved = Reals<Binary64>.From(x);
            factors.Factor(Reals<Binary64>.From(values), shifts);
            factors.Solve(solved);
            Assert.Equal(expected, Reals<Binary64>.ToDoubles(solved), (a, b) => Math.Abs(a - b) < 1e-9);
        }
    }

    [Fact]
    public void The_order_is_refused_exactly_when_its_factor_passes_the_limit() => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        var random = new Random(seed);
        var (size, density) = (1 + random.Next(80), Math.Pow(random.NextDouble(), 3));
        var pairs = Enumerable.Range(0, size).SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)));
        var edges = pairs.Where(pair => pair.j == 0 || random.NextDouble() < density).ToArray();
        var order = MinimumDegree.Order(size, edges, long.MaxValue)!;
        var (graph, entries) = (edges.ToHashSet(), 0);
        foreach (var (step, pivot) in order.Index())
        {
            var neighbours = order.Skip(step + 1).Where(node => graph.Contains((Math.Max(node, pivot), Math.Min(node, pivot)))).ToArray();
            graph.UnionWith(neighbours.SelectMany(i => neighbours.Where(j => j < i), (i, j) => (i, j)));
            entries += neighbours.Length + 1;
        }

        Assert.Equal(order, MinimumDegree.Order(size, edges, entries));
        Assert.Null(MinimumDegree.Order(size, edges, entries - 1));
    });

    [Fact]
    public void Extreme_fill_is_refused_and_leaves_a_conic_solve_without_a_verdict()
    {
        const int Size = 30_000;
        var random = new Random(1);
        (int, int)[] entries = [.. Enumerable.Range(0, 20 * Size).Select(k => 1 + (k % (Size - 1))).Select(i => (i, random.Next(i))).Distinct()];
        Assert.Throws<FactorTooLargeException>(() => new SparseLdl<Binary64>(Size, entries));

        var program = new ConicProgram();
        for (var j = 0; j < Size; j++)
            program.AddProduct(program.AddVariable(cost: 1), j, 1000);
        foreach (var (i, j) in entries)
            program.AddProduct(i, j, 1);
        var solution = ConicSolver.Solve(program);
        Assert.Equal((ConicStatus.Stalled, double.NegativeInfinity), (solution.Status, solution.Bound));
    }

    [Fact]
    public void Dense_rows_are_ordered_last()
    {
        const int Size = 50_000;
        (int, int)[] entries = [.. Enumerable.Range(3, Size - 3).SelectMany(i => new[] { (i, 0), (i, 1), (i, 2) })];
        Assert.InRange(new SparseLdl<Binary64>(Size, entries).Count, entries.Length, entries.Length + 20);
    }

    [Fact]
    public void A_grid_fills_in_far_less_than_its_band()
    {
        const int Side = 100;
        var cells = Enumerable.Range(0, Side * Side);
        (int, int)[] entries = [.. cells.Where(i => i % Side > 0).Select(i => (i, i - 1)), .. cells.Skip(Side).Select(i => (i, i - Side))];
        Assert.InRange(new SparseLdl<Binary64>(Side * Side, entries).Count, entries.Length, Side * Side * Side / 4);
    }
}
