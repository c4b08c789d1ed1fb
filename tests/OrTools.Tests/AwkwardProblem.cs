using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.OrTools;

public enum Awkwardness
{
    LargeIntegers,
    BigM,
    Penalty,
    Money,
    Offset,
    QuadraticRow,
    BarelyFeasible,
    Unbounded,
    FaintDemand,
    Mixed,
}

/// <summary>A seeded problem with awkward numbers, and its optimum, which is enumerated on a tame twin or known in closed form.</summary>
internal sealed record AwkwardProblem(Problem Problem, double Optimum)
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Awkwardness[] Mixable =
        [Awkwardness.LargeIntegers, Awkwardness.BigM, Awkwardness.Penalty, Awkwardness.Offset, Awkwardness.FaintDemand];

    public static AwkwardProblem Make(Awkwardness kind, int seed)
    {
        var random = new Random(seed);
        var tame = Tame(random);
        return kind switch
        {
            Awkwardness.LargeIntegers => seed % 2 == 0 ? Rounding(random, random.Next(2, 8)) : Shifted(tame, random, wholeOnly: true),
            Awkwardness.BigM => BigM(tame, Power(random, 3, 10)),
            Awkwardness.Penalty => Penalty(tame, Power(random, 5, 10)),
            Awkwardness.Money => Money(new(tame, Enumeration.Optimum(tame)), random),
            Awkwardness.Offset => Shifted(tame, random, wholeOnly: false),
            Awkwardness.QuadraticRow => Epigraph(tame, Power(random, -3, 5)),
            Awkwardness.BarelyFeasible => Barely(tame, random),
            Awkwardness.Unbounded => Runaway(tame, Power(random, -4, 2)),
            Awkwardness.FaintDemand => FaintDemand(tame, Power(random, -5, -1), Power(random, 3, 9)),
            _ => Money(Make(Mixable[seed % Mixable.Length], random.Next()), random),
        };
    }

    /// <summary>Σ w·(n − target)² over whole n around 1e5, written with a free variable for each miss.</summary>
    public static AwkwardProblem Rounding(Random random, int count)
    {
        var all = Enumerable.Range(0, count);
        double[] targets = [.. all.Select(_ => Math.Round(1e5 * random.NextDouble(), 2))];
        double[] weights = [.. all.Select(_ => (double)random.Next(1, 9))];
        var problem = new Problem(
            [.. all.Select(j => new Variable($"n{j}", VariableKind.Integer, 0, 4e5)), .. all.Select(j => Real($"miss{j}", -Infinity, Infinity))],
            new(0, SparseVector.Empty, [new DiagonalTerm(SparseVector.Of(all.Select(j => (count + j, weights[j]))))]),
            [.. all.Select(j => new LinearRow("target", SparseVector.Of([(j, 1), (count + j, -1)]), targets[j], targets[j]))]);
        return new(problem, all.Sum(j => weights[j] * Math.Pow(targets[j] - Math.Round(targets[j]), 2)));
    }

    /// <summary>On-off outputs, their switches, a whole variable and a free one, under a demand and a few random rows.</summary>
    public static Problem Tame(Random random)
    {
        var n = random.Next(3, 6);
        Variable[] variables =
        [
            .. Enumerable.Range(0, n).Select(j => Real($"x{j}", random.Next(2) * Between(0.2, 1), Between(1.5, 4)) with { Switch = n + j }),
            .. Enumerable.Range(0, n).Select(j => Variable.Binary($"z{j}")),
            new("whole", VariableKind.Integer, -1, 2),
            Real("free", -Infinity, Infinity),
        ];
        var costs = SparseVector.Of(variables.Select((variable, j) => (j, variable.Kind == VariableKind.Binary ? Between(0.5, 4) : Between(-2, 2))));
        var curvatures = SparseVector.Of(variables.Select((variable, j) => (j, variable.Kind == VariableKind.Binary ? 0 : Between(0.2, 2))));
        var demand = new LinearRow("demand", SparseVector.Of(Enumerable.Range(0, n).Select(j => (j, 1.0))), Between(1, n), Infinity);
        return new(variables, new(0, costs, [new DiagonalTerm(curvatures)]), [demand, .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Row())]);

        double Between(double least, double most) => Math.Round(least + ((most - least) * random.NextDouble()), 2);

        LinearRow Row()
        {
            var side = Between(-1, 3);
            var coefficients = SparseVector.Of(variables.Select((_, j) => (j, random.Next(2) * Between(-2, 2))));
            return new("row", coefficients, random.Next(4) == 0 ? side : -Infinity, side);
        }
    }

    private static Variable Real(string name, double lower, double upper) => new(name, VariableKind.Continuous, lower, upper);

    private static double Power(Random random, int least, int most) => Math.Pow(10, random.Next(least, most + 1));

    private static SparseVector Curvatures(Problem tame) => ((DiagonalTerm)tame.Objective.Terms[0]).Weights;

    private static SparseVector With(SparseVector vector, int index, double value) => SparseVector.Of(vector.Entries().Append((index, value)));

    /// <summary>The outputs lose their upper bounds to a big M, and keep in range by their curvature alone.</summary>
    private static AwkwardProblem BigM(Problem tame, double m)
    {
        Problem Opened(double upper) => tame with { Variables = Array.ConvertAll(tame.Variables, x => x.IsOnOff ? x with { Upper = upper } : x) };
        return new(Opened(m), Enumeration.Optimum(Opened(1e3)));
    }

    /// <summary>A demand so small beside the big M that a switch within SCIP's tolerance of 0 would meet it.</summary>
    private static AwkwardProblem FaintDemand(Problem tame, double demand, double m) =>
        BigM(tame with { Rows = [tame.Rows[0] with { Lower = demand }, .. tame.Rows[1..]] }, m);

    /// <summary>The demand may be missed, at a price that never pays if it can be met.</summary>
    private static AwkwardProblem Penalty(Problem tame, double price)
    {
        var (optimum, slack) = (Enumeration.Optimum(tame), tame.Variables.Length);
        var demand = tame.Rows[0] with { Coefficients = With(tame.Rows[0].Coefficients, slack, 1) };
        var objective = tame.Objective with { Linear = With(tame.Objective.Linear, slack, price) };
        var problem = new Problem([.. tame.Variables, Real("short", 0, Infinity)], objective, [demand, .. tame.Rows[1..]]);
        return new(double.IsFinite(optimum) ? problem : tame, optimum);
    }

    /// <summary>Each real variable, each row and the objective is in a unit of its own, from 1e-4 to 1e8.</summary>
    private static AwkwardProblem Money(AwkwardProblem plain, Random random)
    {
        var (tame, optimum) = plain;
        var (units, worth) = (Array.ConvertAll(tame.Variables, x => x.IsInteger ? 1 : Power(random, -4, 8)), Power(random, 0, 8));
        var squares = new DiagonalTerm(Per(Per(Curvatures(tame))).Times(worth));
        var problem = new Problem(
            [.. tame.Variables.Select((x, j) => x with { Lower = x.Lower * units[j], Upper = x.Upper * units[j] })],
            new(worth * tame.Objective.Constant, Per(tame.Objective.Linear).Times(worth), [squares]),
            Array.ConvertAll(tame.Rows, row => Scaled(row, Power(random, -4, 8))));
        return new(problem, worth * optimum);

        SparseVector Per(SparseVector vector) => SparseVector.Of(vector.Entries().Select(entry => (entry.Index, entry.Value / units[entry.Index])));

        LinearRow Scaled(LinearRow row, double unit) => new(row.Name, Per(row.Coefficients).Times(unit), row.Lower * unit, row.Upper * unit);
    }

    /// <summary>Moves the last two variables far out. Their squares are expanded, so that the objective's terms cancel.</summary>
    private static AwkwardProblem Shifted(Problem tame, Random random, bool wholeOnly)
    {
        var shift = new double[tame.Variables.Length];
        (shift[^2], shift[^1]) = wholeOnly ? (random.Next(50_000, 200_000), 0) : (Power(random, 0, 3), Power(random, 1, 4));
        var curvatures = wholeOnly ? SparseVector.Of(Curvatures(tame).Entries().Where(entry => shift[entry.Index] == 0)) : Curvatures(tame);
        var twin = tame with { Objective = tame.Objective with { Terms = [new DiagonalTerm(curvatures)] } };
        var slopes = twin.Objective.Linear.Entries().Concat(curvatures.Entries().Select(q => (q.Index, -2 * q.Value * shift[q.Index])));
        var problem = new Problem(
            [.. twin.Variables.Select((x, j) => x with { Lower = x.Lower + shift[j], Upper = x.Upper + shift[j] })],
            new(twin.Objective.Evaluate(Array.ConvertAll(shift, value => -value)), SparseVector.Of(slopes), twin.Objective.Terms),
            Array.ConvertAll(twin.Rows, row => Moved(row, row.Coefficients.Dot(shift))));
        return new(problem, Enumeration.Optimum(twin));

        static LinearRow Moved(LinearRow row, double by) => row with { Lower = row.Lower + by, Upper = row.Upper + by };
    }

    /// <summary>The objective becomes a quadratic row under a variable in another unit.</summary>
    private static AwkwardProblem Epigraph(Problem tame, double unit)
    {
        var top = tame.Variables.Length;
        var problem = new Problem([.. tame.Variables, Real("top", -Infinity, Infinity)], new(0, new([top], [unit]), []), tame.Rows)
        {
            QuadraticRows = [new("cost", tame.Objective with { Linear = With(tame.Objective.Linear, top, -unit) })],
        };
        return new(problem, Enumeration.Optimum(tame));
    }

    /// <summary>The demand is a hair under or over the most that the rows allow.</summary>
    private static AwkwardProblem Barely(Problem tame, Random random)
    {
        var most = -Enumeration.Optimum(tame with { Objective = new(0, tame.Rows[0].Coefficients.Times(-1), []) });
        var demand = tame.Rows[0] with { Lower = most + (random.Next(3) == 0 ? 1e-4 : -Power(random, -7, -4)) };
        var problem = double.IsFinite(most) ? tame with { Rows = [demand, .. tame.Rows[1..]] } : tame;
        return new(problem, Enumeration.Optimum(problem));
    }

    /// <summary>A variable that earns without end, tied to a whole one that costs less.</summary>
    private static AwkwardProblem Runaway(Problem tame, double gain)
    {
        var next = tame.Variables.Length;
        var problem = new Problem(
            [.. tame.Variables, Real("sold", 0, Infinity), new("made", VariableKind.Integer, 0, Infinity)],
            tame.Objective with { Linear = With(With(tame.Objective.Linear, next, -2 * gain), next + 1, gain) },
            [.. tame.Rows, new("stock", SparseVector.Of([(next, 1), (next + 1, -1)]), -Infinity, 0.5)]);
        return new(problem, double.IsFinite(Enumeration.Optimum(tame)) ? -Infinity : Infinity);
    }
}
