using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>Tightens the bounds of whole variables from the linear rows, without allocating. An instance serves one thread.</summary>
internal sealed class Propagator
{
    /// <summary>Bounds can creep towards a limit for ever, so each row gets this many visits on average.</summary>
    private const int VisitsPerRow = 12;

    private const double MinShrinkage = 0.01;

    private readonly LinearRow[] rows;
    private readonly int[] switches, queue;
    private readonly bool[] isInteger, isQueued, isTightened;
    private readonly double[] leastSteps;
    private readonly SparseMatrix rowsOf;
    private readonly List<int> tightened;
    private readonly bool includesContinuous;
    private readonly long budget;
    private int queueStart, queueCount;

    /// <summary>Presolve sets <paramref name="includesContinuous"/> to have every bound tightened.</summary>
    public Propagator(Problem problem, bool includesContinuous = false)
    {
        (rows, this.includesContinuous) = (problem.Rows, includesContinuous);
        switches = Array.ConvertAll(problem.Variables, variable => variable.Switch);
        leastSteps = Array.ConvertAll(rows, row => RowTolerance.LeastStep(row.Coefficients, problem.Variables));
        isInteger = Array.ConvertAll(problem.Variables, variable => variable.IsInteger);
        (queue, isQueued, isTightened, tightened) = (new int[rows.Length], new bool[rows.Length], new bool[switches.Length], new(switches.Length));

        // A switch also acts on the rows of the variables that it governs.
        var uses = new List<(int, int, double)>(rows.Sum(row => row.Coefficients.Count));
        for (var i = 0; i < rows.Length; i++)
        {
            Interruption.Poll(20L * rows[i].Coefficients.Count);
            budget += VisitsPerRow * (rows[i].Coefficients.Count + 1L);
            foreach (var variable in rows[i].Coefficients.Indices)
            {
                uses.Add((variable, i, 1));
                if (switches[variable] != Variable.NoSwitch)
                    uses.Add((switches[variable], i, 1));
            }
        }

        rowsOf = SparseMatrix.Of(switches.Length, rows.Length, CollectionsMarshal.AsSpan(uses));
    }

    /// <summary>The entries of rows that it has looked at so far.</summary>
    public long Work { get; private set; }

    /// <summary>The variables whose bounds the latest call changed.</summary>
    public ReadOnlySpan<int> Tightened => CollectionsMarshal.AsSpan(tightened);

    /// <summary>Follows up changes to the bounds of these variables. False if the domain holds no solution.</summary>
    public bool Propagate(Domain domain, params ReadOnlySpan<int> changed)
    {
        Reset();
        foreach (var variable in changed)
        {
            if (!Settle(domain, variable))
                return false;
            EnqueueRowsOf(variable);
        }

        return Run(domain);
    }

    /// <summary>Looks at every variable and row. False if the domain holds no solution.</summary>
    public bool PropagateAll(Domain domain)
    {
        Reset();
        for (var variable = 0; variable < switches.Length; variable++)
        {
            if (!Settle(domain, variable))
                return false;
        }

        for (var row = 0; row < rows.Length; row++)
            Enqueue(row);
        return Run(domain);
    }

    private void Reset()
    {
        while (queueCount > 0)
            Dequeue();
        foreach (var variable in tightened)
            isTightened[variable] = false;
        tightened.Clear();
    }

    private bool Run(Domain domain)
    {
        for (var work = 0L; queueCount > 0 && work <= budget;)
        {
            var index = Dequeue();
            var (row, step) = (rows[index], leastSteps[index]);
            (work, Work) = (work + row.Coefficients.Count + 1, Work + row.Coefficients.Count + 1);
            Interruption.Poll(20L * row.Coefficients.Count);
            if (!Enforce(domain, row.Coefficients, 1, row.Upper, step) || !Enforce(domain, row.Coefficients, -1, -row.Lower, step))
                return false;
        }

        return true;
    }

    /// <summary>Draws what follows from sign·a'x ≤ limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enforce(Domain domain, SparseVector row, double sign, double limit, double leastStep)
    {
        if (double.IsPositiveInfinity(limit))
            return true;

        // The largest term is kept apart. It may be infinite, and taking it out of a total would lose the others to rounding.
        var (indices, values) = row;
        var (largest, largestAt, rest, magnitude) = (0.0, -1, default(DoubleDouble), Math.Abs(limit));
        for (var k = 0; k < indices.Length; k++)
        {
            var term = LeastTerm(domain, indices[k], sign * values[k]);
            if (Math.Abs(term) > Math.Abs(largest))
                (largest, largestAt, term) = (term, k, largest);
            (rest, magnitude) = (rest + term, magnitude + Math.Abs(term));
        }

        if (double.IsInfinity(magnitude) && double.IsFinite(limit))
            return true;
        var tolerance = RowTolerance.Of(magnitude + Math.Abs(largest), leastStep);
        if (double.IsInfinity(limit) || double.IsPositiveInfinity(largest) || (rest - limit).Value + largest > tolerance)
            return false;

        for (var k = 0; k < indices.Length; k++)
        {
            if (k != largestAt && double.IsInfinity(largest))
                continue;
            var a = sign * values[k];
            var (room, size) = k == largestAt ? ((limit - rest).Value, magnitude)
                : ((limit - rest - largest + LeastTerm(domain, indices[k], a)).Value, magnitude + Math.Abs(largest));
            if (a * domain.Extreme(indices[k], switches[indices[k]], a) > room && !Limit(domain, indices[k], a, room, size, leastStep))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastTerm(Domain domain, int variable, double coefficient) =>
        coefficient * domain.Extreme(variable, switches[variable], -coefficient);

    /// <summary>Imposes a·x ≤ room, worked out from terms of the given size. The variable is mirrored so that this is an upper bound.</summary>
    private bool Limit(Domain domain, int variable, double a, double room, double size, double leastStep)
    {
        var (direction, tolerance) = (Math.Sign(a), RowTolerance.Of(size + Math.Abs(room), leastStep) / Math.Abs(a));
        var (near, far) = a > 0 ? (domain.Upper[variable], domain.Lower[variable]) : (-domain.Lower[variable], -domain.Upper[variable]);
        var bound = Math.Abs(room) <= Tolerances.Rounding * size ? 0 : room / Math.Abs(a);
        if (isInteger[variable])
            (bound, tolerance) = (Math.Floor(bound + tolerance), 0);

        if (bound < -tolerance && switches[variable] != Variable.NoSwitch && !SetSwitch(domain, switches[variable], 1))
            return false;
        if (bound < far - tolerance)
            return switches[variable] != Variable.NoSwitch && SetSwitch(domain, switches[variable], 0);
        if (bound <= far + (Tolerances.Rounding * size / Math.Abs(a)) && !isInteger[variable])
            bound = far;

        var gains = isInteger[variable] || (includesContinuous && (bound == far || IsWorthwhile(bound, near, far)));
        if (gains && bound < near)
        {
            (a > 0 ? domain.Upper : domain.Lower)[variable] = (direction * bound) + 0.0;
            Record(variable);
        }

        return true;
    }

    private static bool IsWorthwhile(double bound, double near, double far) =>
        double.IsInfinity(near) || near - bound > MinShrinkage * Math.Max(double.IsFinite(far) ? near - far : 0, Math.Abs(near));

    /// <summary>Crossed bounds switch a variable off, if it can be.</summary>
    private bool Settle(Domain domain, int variable) =>
        domain.Lower[variable] <= domain.Upper[variable] || (switches[variable] != Variable.NoSwitch && SetSwitch(domain, switches[variable], 0));

    private bool SetSwitch(Domain domain, int variable, double value)
    {
        if (value < domain.Lower[variable] || value > domain.Upper[variable])
            return false;
        if (!domain.IsFixed(variable))
        {
            domain.Fix(variable, value);
            Record(variable);
        }

        return true;
    }

    private void Record(int variable)
    {
        if (!isTightened[variable])
            tightened.Add(variable);
        isTightened[variable] = true;
        EnqueueRowsOf(variable);
    }

    private void EnqueueRowsOf(int variable)
    {
        foreach (var row in rowsOf.ColumnsOf(variable))
            Enqueue(row);
    }

    private void Enqueue(int row)
    {
        if (!isQueued[row])
            queue[(queueStart + queueCount++) % queue.Length] = row;
        isQueued[row] = true;
    }

    private int Dequeue()
    {
        var row = queue[queueStart];
        (isQueued[row], queueStart, queueCount) = (false, (queueStart + 1) % queue.Length, queueCount - 1);
        return row;
    }
}
