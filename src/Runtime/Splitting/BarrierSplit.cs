using System.Runtime.InteropServices;
using OnOffQp.Numerics;

namespace OnOffQp.Splitting;

/// <summary>
/// Maximises w'b over the block-diagonal matrices B with 0 ⪯ B ⪯ M, by Newton's method on w'b/μ + logdet(M − B) + logdet B.
/// The unknowns b are B's diagonal, followed by B12 for each pair. Every iterate is strictly feasible, so it may stop at any time.
/// </summary>
internal sealed class BarrierSplit
{
    private readonly Cholesky slack = new();
    private readonly Cholesky hessian = new();
    private readonly List<(int First, int Second)> pairs = [];
    private double[] matrix = [];
    private double[] values = [];
    private double[] trial = [];
    private double[] direction = [];
    private bool nonnegative;
    private double barrier;

    /// <summary>The order of M.</summary>
    public int Size { get; private set; }

    public Span<double> Values => values.AsSpan(0, Size + pairs.Count);

    /// <summary>The barrier's parameter: at the centre for μ, w'b is within μ times this of its maximum.</summary>
    public int Degree => (2 * Size) + (nonnegative ? pairs.Count : 0);

    /// <summary>The work of one step, in about nanoseconds.</summary>
    public static long WorkOfStep(long size, long unknowns) =>
        1500 + (((4 * size * size * size) + (unknowns * unknowns * unknowns)) / 60) + (4 * size * size) + (3 * unknowns * unknowns) + (150 * size);

    /// <summary>Begins a problem, keeping the storage. Fill M through <see cref="Row"/>, add the pairs, set the values, then start.</summary>
    public void Reset(int size, bool nonnegativeCouplings = false)
    {
        (Size, nonnegative) = (size, nonnegativeCouplings);
        pairs.Clear();
        Buffers.Reserve(ref matrix, size * size);
        Buffers.Reserve(ref values, 2 * size);
        Buffers.Reserve(ref trial, 2 * size);
        Buffers.Reserve(ref direction, Cholesky.StrideFor(2 * size));
    }

    /// <summary>A row of M, from its diagonal entry on.</summary>
    public Span<double> Row(int row) => matrix.AsSpan((row * Size) + row, Size - row);

    /// <summary>Adds a pair whose first index is the smaller.</summary>
    public void AddPair(int first, int second, double coupling)
    {
        values[Size + pairs.Count] = coupling;
        pairs.Add((first, second));
    }

    /// <summary>Shrinks the values until they are strictly feasible. False if M is too near singular for that.</summary>
    public bool Start()
    {
        for (var halving = 0; halving < 30 && !double.IsFinite(barrier = Barrier(Values)); halving++)
            Dense.Scale(0.5, Values);
        return double.IsFinite(barrier);
    }

    /// <summary>(M − B)⁻¹ by rows of the length that <see cref="Cholesky.StrideFor"/> gives, valid until the next step.</summary>
    public ReadOnlySpan<double> InverseSlack() => slack.Invert();

    /// <summary>Follows the central path until w'b is within the relative gap of its maximum.</summary>
    public void Maximize(ReadOnlySpan<double> weights, double gap, Deadline deadline)
    {
        var mu = 2 * Math.Abs(Dense.Dot(Values, weights)) / Degree;
        var (centre, hasCentred) = (mu, false);
        for (var steps = 0; steps < 200 && !deadline.HasPassed; steps++)
        {
            // Taken with the curvature of the last centre, the step follows the path's tangent.
            var decrement = Step(weights, mu, mu / centre, mu == centre ? 1.5 : 1.05);
            var worth = Math.Abs(Dense.Dot(Values, weights)) / Degree;
            var isCentred = mu == centre && decrement < 2;
            if (double.IsNaN(decrement) || (isCentred && mu <= gap * worth))
                return;

            // Until the first centre, μ keeps up with the objective, which may grow far beyond that of the start.
            (centre, hasCentred) = (mu, hasCentred || isCentred);
            if (isCentred)
                mu = Math.Max(0.2 * mu, 0.9 * gap * worth);
            else if (!hasCentred)
                centre = mu = Math.Max(mu, worth);
        }
    }

    /// <summary>
    /// One Newton step toward the centre for μ, at most so long, and such that a step longer by the clearance would be feasible too.
    /// Returns the squared Newton decrement, or NaN if no step helps.
    /// </summary>
    public double Step(ReadOnlySpan<double> weights, double mu, double longest = 1, double clearance = 1)
    {
        BuildNewtonSystem(weights, mu);
        if (!hessian.TryFactor())
            return double.NaN;
        var change = direction.AsSpan(0, Values.Length);
        hessian.SolveTransposed(direction);
        var decrement = Dense.Dot(change, change);
        hessian.SolveFactor(direction);

        var gain = Dense.Dot(change, weights) / mu;
        for (var length = longest; length > 1e-9; length /= 2)
        {
            // From too near the border Newton's method only crawls. A step shorter than the decrement's reciprocal root stays clear of it.
            if (clearance > 1 && clearance * clearance * length * length * decrement > 1 && !double.IsFinite(BarrierAfter(clearance * length)))
                continue;
            var reached = BarrierAfter(length);
            if ((length * gain) + reached - barrier >= 0.2 * length * decrement)
            {
                trial.AsSpan(0, change.Length).CopyTo(Values);
                barrier = reached;
                return decrement;
            }
        }

        barrier = Barrier(Values);
        return double.NaN;
    }

    private double BarrierAfter(double length)
    {
        var candidate = trial.AsSpan(0, Values.Length);
        Values.CopyTo(candidate);
        Dense.AddScaled(length, direction.AsSpan(0, candidate.Length), candidate);
        return Barrier(candidate);
    }

    /// <summary>logdet(M − B) + logdet B, or −∞ outside. Leaves M − B factored.</summary>
    private double Barrier(ReadOnlySpan<double> point)
    {
        var couplings = point[Size..];
        var sum = Dense.LogOfProduct(nonnegative ? point : point[..Size]);
        for (var k = 0; k < couplings.Length; k++)
            sum += Math.Log(1 - (couplings[k] * couplings[k] / (point[pairs[k].First] * point[pairs[k].Second])));
        if (!double.IsFinite(sum))
            return double.NegativeInfinity;

        slack.Reset(Size);
        for (var i = 0; i < Size; i++)
        {
            Interruption.Poll(Size);
            Row(i).CopyTo(slack.Row(i)[i..]);
            slack.Row(i)[i] -= point[i];
        }

        for (var k = 0; k < couplings.Length; k++)
            slack.Row(pairs[k].First)[pairs[k].Second] -= couplings[k];
        return slack.TryFactor() ? sum + slack.LogDeterminant() : double.NegativeInfinity;
    }

    /// <summary>With S = (M − B)⁻¹, unknowns with unit matrices E and F have the slope −tr(SE) and the curvature tr(SESF).</summary>
    private void BuildNewtonSystem(ReadOnlySpan<double> weights, double mu)
    {
        var (size, stride) = (Size, slack.Stride);
        var inverse = slack.Invert();
        var pairs = CollectionsMarshal.AsSpan(this.pairs);
        hessian.Reset(Values.Length);
        direction.AsSpan(0, hessian.Stride).Clear();
        Dense.AddScaled(1 / mu, weights[..Values.Length], direction);
        for (var i = 0; i < size; i++)
        {
            Interruption.Poll(2L * Values.Length);
            var s = inverse.Slice(i * stride, size);
            var row = hessian.Row(i);
            Dense.Square(s[i..], row[i..]);
            for (var k = 0; k < pairs.Length; k++)
                row[size + k] = 2 * s[pairs[k].First] * s[pairs[k].Second];
            direction[i] += (1 / values[i]) - s[i];
            row[i] += 1 / (values[i] * values[i]);
        }

        for (var k = 0; k < pairs.Length; k++)
        {
            var first = inverse.Slice(pairs[k].First * stride, size);
            var second = inverse.Slice(pairs[k].Second * stride, size);
            var row = hessian.Row(size + k);
            for (var l = k; l < pairs.Length; l++)
                row[size + l] = 2 * ((first[pairs[l].First] * second[pairs[l].Second]) + (first[pairs[l].Second] * second[pairs[l].First]));
            direction[size + k] -= 2 * first[pairs[k].Second];
            AddPairBarrier(k);
        }
    }

    /// <summary>Replaces the terms log B11 + log B22 by logdet of the pair's block, whose inverse is T.</summary>
    private void AddPairBarrier(int pair)
    {
        var (i, j, k) = (pairs[pair].First, pairs[pair].Second, Size + pair);
        var determinant = (values[i] * values[j]) - (values[k] * values[k]);
        var (t11, t12, t22) = (values[j] / determinant, -values[k] / determinant, values[i] / determinant);
        direction[i] += t11 - (1 / values[i]);
        direction[j] += t22 - (1 / values[j]);
        direction[k] += (2 * t12) + (nonnegative ? 1 / values[k] : 0);
        hessian.Row(i)[i] += (t11 * t11) - (1 / (values[i] * values[i]));
        hessian.Row(j)[j] += (t22 * t22) - (1 / (values[j] * values[j]));
        hessian.Row(i)[j] += t12 * t12;
        hessian.Row(i)[k] += 2 * t11 * t12;
        hessian.Row(j)[k] += 2 * t22 * t12;
        hessian.Row(k)[k] += (2 * ((t11 * t22) + (t12 * t12))) + (nonnegative ? 1 / (values[k] * values[k]) : 0);
    }
}
