using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Building;

/// <summary>
/// The limits of a problem's rows as a linear function of some additive inputs, which spares running the model's bodies. The generator has proven
/// that the function is linear, so one build at 0 and one for each entry give it in full.
/// </summary>
internal sealed class LimitMap
{
    private const int MaxEntries = 200;

    /// <summary>A power of two so large that no constant takes a digit from a rate.</summary>
    private static readonly double Far = Math.ScaleB(1, 200);

    private readonly double[] lower, upper;
    private readonly SparseVector[] rates;

    private LimitMap(Problem atZero, SparseVector[] rates) =>
        (lower, upper, this.rates) = (Array.ConvertAll(atZero.Rows, row => row.Lower), Array.ConvertAll(atZero.Rows, row => row.Upper), rates);

    /// <summary>Null if the moving members reach more than the limits of rows, or have too many entries.</summary>
    public static LimitMap? TryFind(IModel model, CompiledModel built, InputWatcher inputs, HashSet<int> moving)
    {
        double[] zero = [.. inputs.Additives.Select(input => moving.Contains(input.Member) ? 0 : input.Value)];
        if (inputs.Additives.Count(input => moving.Contains(input.Member)) > MaxEntries || Probe(zero) is not { } atZero)
            return null;

        var rates = new SparseVector[zero.Length];
        foreach (var (k, (member, _)) in inputs.Additives.Index())
        {
            if ((moving.Contains(member) ? Probe([.. zero[..k], Far, .. zero[(k + 1)..]]) : atZero) is not { } far)
                return null;
            rates[k] = SparseVector.FromDense([.. far.Rows.Zip(atZero.Rows, (moved, row) => (Side(moved) - Side(row)) / Far)]);
        }

        return new(atZero, rates);

        static double Side(LinearRow row) => double.IsFinite(row.Lower) ? row.Lower : row.Upper;

        Problem? Probe(double[] additives)
        {
            try
            {
                var other = CompiledModel.Of(inputs.With(model, additives));
                return other.Scope.Catalog.InnerConstants.SequenceEqual(built.Scope.Catalog.InnerConstants)
                    && ProblemChange.IsOnlyInLimits(built.Problem, other.Problem) ? other.Problem : null;
            }
            catch (ModelException)
            {
                return null;
            }
        }
    }

    public void Write(List<(int Member, double Value)> additives, double[] newLower, double[] newUpper)
    {
        lower.CopyTo(newLower, 0);
        upper.CopyTo(newUpper, 0);
        for (var k = 0; k < rates.Length; k++)
        {
            rates[k].AddTo(newLower, additives[k].Value);
            rates[k].AddTo(newUpper, additives[k].Value);
        }
    }
}
