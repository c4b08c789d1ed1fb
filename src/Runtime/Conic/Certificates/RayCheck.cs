using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>Checks a ray against the program as written. Each row, and each row of the matrix, may miss only by the rounding of its own terms.</summary>
internal static class RayCheck
{
    /// <summary>Terms that are taken as exact still leave the objective a slope of several roundings along a flat direction.</summary>
    private const double LeastDescent = 100 * Tolerances.Slope;

    /// <summary>The shares of the longest entry below which an entry is tried as 0.</summary>
    private static readonly double[] Noises = [1e-8, 1e-12, 1e-16, 1e-20, 0];

    /// <summary>The ray that this scaled direction stands for, if it is one.</summary>
    public static double[]? Find(ConicProgram program, ScaledProgram scaled, double[] direction)
    {
        var length = Dense.LargestMagnitude(direction);
        return Noises
            .Select(noise => Array.ConvertAll(direction, value => Math.Abs(value) > noise * length ? value / length : 0))
            .Select(kept => scaled.RestoreVariables(kept, isRay: true))
            .FirstOrDefault(ray => Holds(program, ray));
    }

    private static bool Holds(ConicProgram program, double[] ray)
    {
        var (descent, rows, curvatures) = (default(ExactSum), new ExactSum[program.RowCount], new ExactSum[ray.Length]);
        for (var j = 0; j < ray.Length; j++)
        {
            if (ray[j] != 0 && double.IsFinite(ray[j] > 0 ? program.Upper[j] : program.Lower[j]))
                ray[j] = 0;
            descent.Add(-program.Cost[j], ray[j]);
        }

        foreach (var (row, variable, value) in program.Entries)
            rows[row].Add(value, ray[variable]);
        foreach (var (first, second, value) in program.Products)
        {
            curvatures[first].Add(value, ray[second]);
            curvatures[second].Add(value, ray[first]);
        }

        var changes = Array.ConvertAll(rows, sum => sum.Beyond(Tolerances.Slope));
        return descent.Beyond(LeastDescent) > 0
            && Array.TrueForAll(curvatures, sum => sum.Beyond(Tolerances.Slope) == 0)
            && program.Groups.TrueForAll(group => IsInCone(group.Kind, changes[group.Start..(group.Start + group.Count)]));
    }

    private static bool IsInCone(ConeKind kind, double[] e) => kind switch
    {
        ConeKind.Zero => Array.TrueForAll(e, value => value == 0),
        ConeKind.Nonnegative => Array.TrueForAll(e, value => value >= 0),
        ConeKind.SecondOrder => e[0] >= 0 && e[0] * e[0] * (1 + Tolerances.Slope) >= Dense.Dot(e.AsSpan(1), e.AsSpan(1)),
        _ => e[0] >= 0 && e[1] >= 0 && e[0] * e[1] * (1 + Tolerances.Slope) >= Dense.Dot(e.AsSpan(2), e.AsSpan(2)),
    };
}
