using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>Compares two problems. Limits, constants, linear costs and offsets are vectors; the rest is structure.</summary>
internal static class ProblemChange
{
    /// <summary>The first difference in structure, in words; null if there is none.</summary>
    public static string? InStructure(Problem old, Problem now)
    {
        if ((old.Variables.Length, old.Rows.Length, old.QuadraticRows.Length) != (now.Variables.Length, now.Rows.Length, now.QuadraticRows.Length))
            return "the number of variables or constraints";
        if (old.Variables.AsSpan().CommonPrefixLength(now.Variables) is var same && same < now.Variables.Length)
            return $"the variable {now.Variables[same].Name}";
        foreach (var (before, after) in old.Rows.Zip(now.Rows))
        {
            if (!AreEqual(before.Coefficients, after.Coefficients))
                return $"the coefficients of {after.Name}";
        }

        return old.Functions.Zip(now.Functions).All(pair => AreEqual(pair.First.Terms, pair.Second.Terms, HaveOneMatrix)) ? null : "a quadratic";
    }

    /// <summary>Whether nothing differs but the limits of linear rows.</summary>
    public static bool IsOnlyInLimits(Problem old, Problem now) =>
        InStructure(old, now) is null && old.Functions.Zip(now.Functions).All(pair => HaveOneVector(pair.First, pair.Second));

    private static bool HaveOneVector(QuadraticFunction left, QuadraticFunction right) => left.Constant == right.Constant
        && AreEqual(left.Linear, right.Linear) && AreEqual(left.Terms, right.Terms, (one, other) => one.Offsets.SequenceEqual(other.Offsets));

    private static bool HaveOneMatrix(QuadraticTerm left, QuadraticTerm right) => (left, right) switch
    {
        (DiagonalTerm one, DiagonalTerm other) => AreEqual(one.Weights, other.Weights),
        (PairsTerm one, PairsTerm other) => one.Pairs.SequenceEqual(other.Pairs),
        (SquaresTerm one, SquaresTerm other) => AreEqual(one.Rows, other.Rows, AreEqual),
        (DenseTerm one, DenseTerm other) => one.Variables.SequenceEqual(other.Variables) && one.Matrix.Values.SequenceEqual(other.Matrix.Values),
        _ => false,
    };

    private static bool AreEqual(SparseVector left, SparseVector right) =>
        left.Indices.SequenceEqual(right.Indices) && left.Values.SequenceEqual(right.Values);

    private static bool AreEqual<T>(T[] left, T[] right, Func<T, T, bool> areEqual) =>
        left.Length == right.Length && left.Zip(right, areEqual).All(isEqual => isEqual);
}
