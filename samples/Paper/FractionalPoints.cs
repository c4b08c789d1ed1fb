using OnOffQp.Kernels;
using OnOffQp.Kernels.Formulas;
using OnOffQp.Numerics.Conic;

namespace OnOffQp.Paper;

/// <summary>Table 1: how often a random linear objective ends at a point whose z is fractional.</summary>
internal static class FractionalPoints
{
    private const int SetsPerClass = 10;
    private const double Whole = 1e-4;

    private static readonly Local[] Columns = [Local.X1, Local.X2, Local.Z1, Local.Z2, Local.T1, Local.T2];
    private static readonly (double Natural, double Conic)[] Printed = [(0.064, 0.084), (0.052, 0.14), (0.048, 0.092)];

    public static Table Report(Random random, int objectives) => new(
        $"Table 1. Share of fractional extreme points among {SetsPerClass * objectives} in each class (printed in brackets)",
        ["Class", "R(S)", "T(S)"],
        [.. Enum.GetValues<SetClass>().Select(kind => Row(kind, random, objectives))]);

    private static string[] Row(SetClass kind, Random random, int objectives)
    {
        var (natural, conic) = (0.0, 0.0);
        for (var k = 0; k < SetsPerClass; k++)
        {
            var set = SetS.Draw(kind, random);
            for (var trial = 0; trial < objectives; trial++)
            {
                var objective = (Signed() * set.Y1) + (Signed() * set.Y2) + (Signed() * Affine.Z1) + (Signed() * Affine.Z2)
                    + (random.NextDouble() * Affine.T1) + (random.NextDouble() * Affine.T2);
                natural += IsFractional(objective, set.Squares) ? 1 : 0;
                conic += IsFractional(objective, [.. set.Squares, .. set.Surfaces]) ? 1 : 0;
            }
        }

        var (count, printed) = (SetsPerClass * objectives, Printed[(int)kind]);
        return [$"{kind}", $"{natural / count:F3} ({printed.Natural:F3})", $"{conic / count:F3} ({printed.Conic:F3})"];

        double Signed() => (2 * random.NextDouble()) - 1;
    }

    private static bool IsFractional(Affine objective, Cone[] cones)
    {
        var program = new ConicProgram();
        foreach (var column in Columns)
            program.AddVariable(cost: objective[column]);
        AddGroup(ConeKind.Nonnegative, SetS.Rows);
        foreach (var (cost, share, root) in cones)
            AddGroup(ConeKind.Rotated, [cost, share, root]);

        var solution = ConicSolver.Solve(program, new() { Tolerance = 1e-10 });
        return solution.IsSolved
            ? solution.X[2..4].Any(z => z is > Whole and < 1 - Whole)
            : throw new InvalidOperationException($"A linear objective over one set ended as {solution.Status}.");

        void AddGroup(ConeKind kind, Affine[] rows)
        {
            foreach (var row in rows)
                program.AddRow(row[Local.One], [.. Columns.Select((column, j) => (j, row[column]))]);
            program.Close(kind);
        }
    }
}
