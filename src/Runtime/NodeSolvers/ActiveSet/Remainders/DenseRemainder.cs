using System.Runtime.CompilerServices;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>R as a full matrix.</summary>
internal sealed class DenseRemainder : Remainder
{
    private readonly double[] combined;

    public DenseRemainder(ActiveSetLayout layout, QuadraticTerm[] terms)
    {
        (Matrix, combined) = (new SquareMatrix(layout.Items.Length), new double[layout.Items.Length]);
        foreach (var term in terms)
            term.AddTo(Matrix, layout.ItemOf);
    }

    public SquareMatrix Matrix { get; }

    public override long WorkOfStep(long support, long moves) => (support * Matrix.Size / 4) + (moves * moves / 2);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        var before = Dot(x, support, gradient);
        Matrix.AddRows(2 * weight, x, support, gradient);
        return (Dot(x, support, gradient) - before) / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddCurvature(double weight, FreeDirections moves, Cholesky hessian)
    {
        var leads = moves.Leads;
        var extras = moves.Extras;
        for (var move = 0; move < leads.Length; move++)
        {
            if (leads[move].Amount == 0)
                continue;
            ReadOnlySpan<double> image = Matrix.Row(leads[move].Item);
            var factor = 2 * weight * leads[move].Amount;
            if (!extras.IsEmpty && extras[0].Move == move)
            {
                image.CopyTo(combined);
                Dense.Scale(leads[move].Amount, combined);
                for (; !extras.IsEmpty && extras[0].Move == move; extras = extras[1..])
                    Dense.AddScaled(extras[0].Amount, Matrix.Row(extras[0].Item), combined);
                image = combined;
                factor = 2 * weight;
            }

            AddProducts(factor, image, move, moves, hessian);
        }
    }
}
