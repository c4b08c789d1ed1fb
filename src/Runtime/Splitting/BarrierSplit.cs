using OnOffQp.LinearAlgebra;

namespace OnOffQp.Splitting;

/// <summary>
/// Maximises w'b over the block-diagonal matrices B with 0 ⪯ B ⪯ M, by Newton's method on w'b/μ + logdet(M − B) + logdet B.
/// The unknowns b are B's diagonal, followed by B12 for each pair. Every iterate is strictly feasible, so it may stop at any time.
/// </summary>
internal sealed class BarrierSplit
{
    private const double Shrink = 0.2;

    private readonly SquareMatrix matrix;
    private readonly bool nonnegative;
    private readonly Cholesky slack = new();
    private readonly Cholesky hessian = new();
    private readonly double[] direction;
    private readonly double[] trial;
    private double barrier;

    /// <summary>Starts from a multiple of <paramref name="guess"/>, a positive diagonal. M is positive definite.</summary>
    public BarrierSplit(SquareMatrix matrix, (int First, int Second)[] pairs, bool nonnegative, double[] guess)
    {
        (this.matrix, Pairs, this.nonnegative) = (matrix, pairs, nonnegative);
        Values = [.. guess, .. pairs.Select(pair => nonnegative ? 0.3 * Math.Sqrt(guess[pair.First] * guess[pair.Second]) : 0)];
        (direction, trial) = (new double[Cholesky.StrideFor(Values.Length)], new double[Values.Length]);
        for (var halving = 0; halving < 200 && !double.IsFinite(barrier = Barrier(Values)); halving++)
            Dense.Scale(0.5, Values);
    }

    public (int First, int Second)[] Pairs { get; }

    public double[] Values { get; }

    /// <summary>The barrier's parameter: at the centre for μ, w'b is within μ times this of its maximum.</summary>
    public int Degree => (2 * matrix.Size) + (nonnegative ? Pairs.Length : 0);

    /// <summary>The μ of the last step.</summary>
    public double Mu { get; private set; }

    public static long NewtonSteps;

    /// <summary>The work of one step for so many unknowns, in about nanoseconds.</summary>
    public static long WorkOfStep(int size, int unknowns) =>
        2000 + ((((long)size * size * size * 4) + ((long)unknowns * unknowns * unknowns)) / 80) + (6L * unknowns * unknowns);

    /// <summary>(M − B)⁻¹, valid until the next step. Times μ it estimates the dual matrix.</summary>
    public SquareMatrix InverseSlack()
    {
        var inverse = slack.Invert();
        var result = new SquareMatrix(matrix.Size);
        for (var i = 0; i < result.Size; i++)
            inverse.Slice(i * slack.Stride, result.Size).CopyTo(result.Row(i));
        return result;
    }

    /// <summary>Follows the central path until w'b is within the relative gap of its maximum.</summary>
    public void Maximize(ReadOnlySpan<double> weights, double gap, Deadline deadline)
    {
        var mu = 2 * Math.Abs(Dense.Dot(Values, weights)) / Degree;
        for (var steps = 0; steps < 200 && !deadline.HasPassed; steps++)
        {
            var decrement = Step(weights, mu, steps == 0 ? mu : Mu);
            var floor = gap * Math.Abs(Dense.Dot(Values, weights)) / Degree;
            if (double.IsNaN(decrement) || (mu <= floor && decrement < 0.5))
                return;
            if (decrement < 1 + (0.05 * Degree) && mu > floor)
                mu = Math.Max(Shrink * mu, 0.9 * floor);
        }
    }

    /// <summary>
    /// One damped Newton step toward the centre for μ, with the curvature of the centre it starts near, which makes it follow the path's tangent.
    /// Returns the squared Newton decrement, or NaN if no step helps.
    /// </summary>
    public double Step(ReadOnlySpan<double> weights, double mu, double startingMu)
    {
        Mu = mu;
        NewtonSteps++;
        if (!double.IsFinite(barrier))
            return double.NaN;
        BuildNewtonSystem(weights, mu);
        if (!hessian.TryFactor())
            return double.NaN;
        hessian.SolveTransposed(direction);
        var decrement = Dense.Dot(direction, direction);
        hessian.SolveFactor(direction);

        var gain = Dense.Dot(weights[..Values.Length], direction) / mu;
        for (var length = mu / startingMu; length > 1e-9; length /= 2)
        {
            Values.CopyTo(trial, 0);
            Dense.AddScaled(length, direction.AsSpan(0, trial.Length), trial);
            var reached = Barrier(trial);
            if ((length * gain) + reached - barrier >= 0.2 * length * decrement)
            {
                trial.CopyTo(Values, 0);
                barrier = reached;
                return decrement;
            }
        }

        barrier = Barrier(Values);
        return double.NaN;
    }

    /// <summary>logdet(M − B) + logdet B, or −∞ outside. Leaves M − B factored.</summary>
    private double Barrier(double[] values)
    {
        var (size, sum) = (matrix.Size, 0.0);
        for (var i = 0; i < size; i++)
            sum += Math.Log(values[i]);
        for (var k = 0; k < Pairs.Length; k++)
        {
            var coupling = values[size + k];
            sum += Math.Log(1 - (coupling * coupling / (values[Pairs[k].First] * values[Pairs[k].Second]))) + (nonnegative ? Math.Log(coupling) : 0);
        }

        if (!double.IsFinite(sum))
            return double.NegativeInfinity;
        slack.Load(matrix);
        for (var i = 0; i < size; i++)
            slack.Row(i)[i] -= values[i];
        for (var k = 0; k < Pairs.Length; k++)
            slack.Row(Pairs[k].First)[Pairs[k].Second] -= values[size + k];
        return slack.TryFactor() ? sum + slack.LogDeterminant() : double.NegativeInfinity;
    }

    /// <summary>With S = (M − B)⁻¹, unknowns with unit matrices E and F have the slope −tr(SE) and the curvature tr(SESF).</summary>
    private void BuildNewtonSystem(ReadOnlySpan<double> weights, double mu)
    {
        var (size, stride) = (matrix.Size, slack.Stride);
        var inverse = slack.Invert();
        hessian.Reset(Values.Length);
        direction.AsSpan().Clear();
        Dense.AddScaled(1 / mu, weights[..Values.Length], direction);
        for (var i = 0; i < size; i++)
        {
            var s = inverse.Slice(i * stride, size);
            var row = hessian.Row(i);
            for (var j = i; j < size; j++)
                row[j] = s[j] * s[j];
            for (var k = 0; k < Pairs.Length; k++)
                row[size + k] = 2 * s[Pairs[k].First] * s[Pairs[k].Second];
            direction[i] += (1 / Values[i]) - s[i];
            row[i] += 1 / (Values[i] * Values[i]);
        }

        for (var k = 0; k < Pairs.Length; k++)
        {
            var first = inverse.Slice(Pairs[k].First * stride, size);
            var second = inverse.Slice(Pairs[k].Second * stride, size);
            var row = hessian.Row(size + k);
            for (var l = k; l < Pairs.Length; l++)
                row[size + l] = 2 * ((first[Pairs[l].First] * second[Pairs[l].Second]) + (first[Pairs[l].Second] * second[Pairs[l].First]));
            direction[size + k] -= 2 * first[Pairs[k].Second];
            AddPairBarrier(k);
        }
    }

    /// <summary>Replaces the terms log B11 + log B22 by logdet of the pair's block, whose inverse is T.</summary>
    private void AddPairBarrier(int pair)
    {
        var (i, j, k) = (Pairs[pair].First, Pairs[pair].Second, matrix.Size + pair);
        var determinant = (Values[i] * Values[j]) - (Values[k] * Values[k]);
        var (t11, t12, t22) = (Values[j] / determinant, -Values[k] / determinant, Values[i] / determinant);
        direction[i] += t11 - (1 / Values[i]);
        direction[j] += t22 - (1 / Values[j]);
        direction[k] += (2 * t12) + (nonnegative ? 1 / Values[k] : 0);
        hessian.Row(i)[i] += (t11 * t11) - (1 / (Values[i] * Values[i]));
        hessian.Row(j)[j] += (t22 * t22) - (1 / (Values[j] * Values[j]));
        hessian.Row(i)[j] += t12 * t12;
        hessian.Row(i)[k] += 2 * t11 * t12;
        hessian.Row(j)[k] += 2 * t22 * t12;
        hessian.Row(k)[k] += (2 * ((t11 * t22) + (t12 * t12))) + (nonnegative ? 1 / (Values[k] * Values[k]) : 0);
    }
}
