using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>R as a full matrix.</summary>
internal sealed class DenseRemainder(SquareMatrix matrix) : Remainder
{
    private readonly double[] combined = new double[matrix.Size];

    public SquareMatrix Matrix => matrix;

    public override long WorkOfStep(long support, long moves) => (support * matrix.Size / 4) + (moves * moves / 2);

    public override double AddGradient(double weight, ReadOnlySpan<double> x, ReadOnlySpan<int> support, Span<double> gradient)
    {
        var before = Dot(x, support, gradient);
        matrix.AddRows(2 * weight, x, support, gradient);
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
            ReadOnlySpan<double> image = matrix.Row(leads[move].Item);
            var factor = 2 * weight * leads[move].Amount;
            if (!extras.IsEmpty && extras[0].Move == move)
            {
                image.CopyTo(combined);
                Dense.Scale(leads[move].Amount, combined);
                for (var k = 0; k < extras.Length && extras[k].Move == move; k++)
                    Dense.AddScaled(extras[k].Amount, matrix.Row(extras[k].Item), combined);
                image = combined;
                factor = 2 * weight;
            }

            var row = hessian.Row(move);
            Gather(factor, image, leads[move..], row[move..]);
            foreach (ref readonly var extra in extras)
                row[extra.Move] += factor * extra.Amount * image[extra.Item];
            while (!extras.IsEmpty && extras[0].Move == move)
                extras = extras[1..];
        }
    }

    private static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<int> support, ReadOnlySpan<double> gradient)
    {
        var sum = 0.0;
        foreach (var item in support)
            sum += x[item] * gradient[item];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(double factor, ReadOnlySpan<double> image, ReadOnlySpan<Effect> leads, Span<double> row)
    {
        // Every lead's item is a row of the matrix, so the image needs no range check.
        ref var entries = ref MemoryMarshal.GetReference(image);
        row = row[..leads.Length];
        for (var k = 0; k < leads.Length; k++)
        {
            ref readonly var lead = ref leads[k];
            row[k] = double.MultiplyAddEstimate(factor * lead.Amount, Unsafe.Add(ref entries, (uint)lead.Item), row[k]);
        }
    }
}
