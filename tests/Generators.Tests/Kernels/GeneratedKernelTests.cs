using System.Numerics;
using OnOffQp.Generators.Kernels;
using OnOffQp.Kernels;

namespace OnOffQp.Tests.Kernels;

public class GeneratedKernelTests
{
    private readonly Random random = new(5);

    [Fact]
    public void Generated_kernels_write_the_rows_cones_and_cuts_of_the_general_one_at_any_scale()
    {
        foreach (var (shape, kernel) in CompiledKernels.All)
        {
            for (var trial = 0; trial < 12; trial++)
            {
                var pair = trial < 4 ? PairOf(shape) : Scaled(PairOf(shape));
                Assert.Same(kernel, kernel.For(pair));
                Assert.Same(kernel, kernel.For(pair.Lower1, pair.Upper1));
                AssertSameInequalities(kernel, pair);
            }
        }
    }

    [Fact]
    public void A_piece_that_breaks_the_assumptions_gets_the_general_formulas()
    {
        foreach (var (_, kernel) in CompiledKernels.All)
        {
            for (var trial = 0; trial < 6; trial++)
                AssertSameInequalities(kernel, PieceChecks.RandomPair(random, signed: trial % 2 == 0));
        }

        var literal = CompiledKernels.All.First(entry => entry.Shape is { Cost: (2, -1, 3), First: (0, 1), Second: null }).Kernel;
        Assert.Same(BlockKernel.General, literal.For(0.1, 1));
        Assert.Same(BlockKernel.General, literal.For(new Pair(new(2, -1.001, 3), 0, 1, 0, 1)));
        Assert.Same(BlockKernel.General, literal.For(new Pair(new(2, -1, 3), 0, 1, 0, 2)));
    }

    [Fact]
    public void No_generated_row_cone_or_cut_removes_a_point_of_the_set()
    {
        var cuts = 0;
        foreach (var (shape, kernel) in CompiledKernels.All)
        {
            foreach (var pair in new[] { PairOf(shape), PairOf(shape), Scaled(PairOf(shape)) })
                cuts += KindsFor(pair).Sum(kind => PieceChecks.AssertKeepsEveryPoint(kernel, kind, pair, random));
        }

        Assert.True(cuts > 5000);
    }

    [Fact]
    public void Generated_kernels_give_the_prices_of_the_general_one()
    {
        foreach (var (shape, kernel) in CompiledKernels.All)
        {
            var pairs = Enumerable.Range(0, 4 * Vector<double>.Count).Select(_ => Scaled(PairOf(shape))).ToArray();
            pairs = Array.ConvertAll(pairs, pair => pair with { Cost = new(pair.Cost.B11 + 0.1, pair.Cost.B12, pair.Cost.B22 + 0.1) });
            var slopes = Enumerable.Range(0, 2 * pairs.Length).Select(_ => random.Between(-9, 9)).ToArray();

            Assert.Equal(Prices(BlockKernel.General, pairs, slopes), Prices(kernel, pairs, slopes));
        }
    }

    private static double[] Prices(BlockKernel kernel, Pair[] pairs, double[] slopes)
    {
        var n = pairs.Length;
        var results = new double[5 * n];
        kernel.PriceSingles(
            Array.ConvertAll(pairs, pair => pair.Cost.B11),
            Array.ConvertAll(pairs, pair => 0.5 / pair.Cost.B11),
            Array.ConvertAll(pairs, pair => pair.Lower1),
            Array.ConvertAll(pairs, pair => pair.Upper1),
            slopes.AsSpan(0, n),
            results.AsSpan(0, n),
            results.AsSpan(n, n));
        kernel.PricePairs(pairs, slopes, results.AsSpan(2 * n, 2 * n), results.AsSpan(4 * n, n));
        return results;
    }

    private static IEnumerable<PieceKind> KindsFor(Pair pair) =>
        Enum.GetValues<PieceKind>().Where(kind => kind != PieceKind.Conic || Math.Min(pair.Lower1, pair.Lower2) >= 0);

    private static void AssertSame(List<Affine> expected, List<Affine> actual)
    {
        Assert.Equal(expected.Count, actual.Count);
        foreach (var (left, right) in expected.Zip(actual))
        {
            foreach (var local in PieceChecks.Locals)
                Assert.True(Math.Abs(left[local] - right[local]) <= 1e-9 * (1 + Math.Abs(left[local])));
        }
    }

    private static Affine Normalised(Affine row) => 1 / Math.Sqrt(row.Dot(row)) * row;

    private void AssertSameInequalities(BlockKernel kernel, Pair pair)
    {
        foreach (var kind in KindsFor(pair))
        {
            var point = PieceChecks.RandomOutsider(random);
            AssertSame(Written(BlockKernel.General), Written(kernel));

            List<Affine> Written(BlockKernel writer)
            {
                var (relaxed, separated) = (new Inequalities(), new Inequalities());
                writer.Relax(kind, pair, relaxed);
                writer.Separate(kind, pair, point, separated);
                var cones = relaxed.Cones.SelectMany(cone => new[] { cone.Cost, cone.Share, cone.Root });
                return [.. relaxed.Rows.Select(Normalised), .. cones, .. separated.Cuts];
            }
        }
    }

    private Pair PairOf(KernelShape shape)
    {
        var (first, second) = (Bounds(shape.First), Bounds(shape.Second ?? shape.First));
        var cost = shape.Cost is var (b11, b12, b22) ? new PairMatrix(b11, b12, b22) : PieceChecks.RandomCost(random);
        return new(cost, first.Lower, first.Upper, second.Lower, second.Upper);

        (double Lower, double Upper) Bounds(KernelBounds known) =>
            (known.Lower ?? random.OneOf(0, 0.3, -1), known.Upper ?? random.OneOf(1, 2.5, double.PositiveInfinity));
    }

    /// <summary>What the solver's scaling does to a pair.</summary>
    private Pair Scaled(Pair pair)
    {
        var (d1, d2, factor) = (Math.ScaleB(1, random.Next(-2, 3)), Math.ScaleB(1, random.Next(-2, 3)), random.Between(0.1, 9));
        var (b, lower1, upper1, lower2, upper2) = pair;
        var cost = new PairMatrix(b.B11 * d1 * d1, b.B12 * d1 * d2, b.B22 * d2 * d2).Times(factor);
        return new(cost, lower1 / d1, upper1 / d1, lower2 / d2, upper2 / d2);
    }
}
