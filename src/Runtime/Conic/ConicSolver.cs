using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>Solves a <see cref="ConicProgram"/>. Misuse is an exception; every mathematical outcome is a status.</summary>
internal static class ConicSolver
{
    public static ConicSolution Solve(ConicProgram program, ConicSettings? settings = null)
    {
        program.RequireClosed();
        settings ??= ConicSettings.Default;
        var form = new StandardForm(program);
        if (form.BrokenRow is not null || Enumerable.Range(0, program.VariableCount).Any(j => program.Lower[j] > program.Upper[j]))
            return PlainlyInfeasible(program, form);

        // A run that ends badly nearly always had bad units: try those of its own best point, and then the other way of guessing them.
        var geometric = GeometricUnits.AreNeeded(form);
        var best = new Attempt(form, Equilibration.Of(form, geometric), settings);
        var (latest, iterations) = (best, best.Method.Iterations);
        if (!best.IsFinal)
            Refit();
        if (best.Status == ConicStatus.Stalled)
        {
            Retry(Equilibration.Of(form, !geometric));
            if (!best.IsFinal)
                Refit();
        }

        return Report(program, form, best) with { Iterations = iterations };

        void Refit() => Retry(latest.Scaling.Around(latest.ScaledSolution));

        void Retry(Equilibration scaling)
        {
            latest = new Attempt(form, scaling, settings);
            iterations += latest.Method.Iterations;
            if (latest.IsBetterThan(best))
                best = latest;
        }
    }

    private static ConicSolution PlainlyInfeasible(ConicProgram program, StandardForm form)
    {
        var duals = new double[program.RowCount];
        if (form.BrokenRow is var (row, multiplier))
            duals[row] = multiplier;
        return Infeasible(program, duals);
    }

    private static ConicSolution Infeasible(ConicProgram program, double[] duals) =>
        new(ConicStatus.Infeasible, new double[program.VariableCount], duals, LessRowForces(program, duals, new double[program.VariableCount]))
        {
            Bound = double.PositiveInfinity,
        };

    private static ConicSolution Report(ConicProgram program, StandardForm form, Attempt attempt)
    {
        var (status, point) = (attempt.Status, attempt.Method.Best);
        var divisor = status switch
        {
            ConicStatus.Infeasible => Dense.LargestMagnitude(point.Z),
            ConicStatus.Unbounded => Dense.LargestMagnitude(point.X),
            _ => point.Tau,
        };
        var duals = form.RestoreDuals(attempt.Program.RestoreDuals(point.Z, divisor));
        var x = form.RestoreVariables(attempt.Program.RestoreVariables(point.X, divisor), isRay: status == ConicStatus.Unbounded);
        if (status == ConicStatus.Infeasible)
            return Infeasible(program, duals);
        if (status == ConicStatus.Unbounded)
            return new(status, x, new double[duals.Length], new double[x.Length]) { Objective = double.NegativeInfinity };

        double[] gradient = [.. program.Cost];
        var objective = program.Constant + Dense.Dot(gradient, x);
        foreach (var (first, second, value) in program.Products)
        {
            objective += value * x[first] * x[second];
            gradient[first] += value * x[second];
            gradient[second] += value * x[first];
        }

        var solution = new ConicSolution(status, x, duals, LessRowForces(program, duals, gradient)) { Objective = objective };
        return solution with { Bound = solution.IsSolved ? Math.Min(attempt.Method.Bound, objective) : attempt.Method.Bound };
    }

    private static double[] LessRowForces(ConicProgram program, double[] duals, double[] gradient)
    {
        foreach (var (row, variable, value) in program.Entries)
            gradient[variable] -= duals[row] * value;
        return gradient;
    }

    /// <summary>One run of the method under one scaling.</summary>
    private sealed class Attempt
    {
        public Attempt(StandardForm form, Equilibration scaling, ConicSettings settings)
        {
            (Scaling, Program) = (scaling, new(form, scaling));
            Method = new(Program, settings);
            Status = Method.Run();
        }

        public Equilibration Scaling { get; }

        public ScaledProgram Program { get; }

        public InteriorPoint Method { get; }

        public ConicStatus Status { get; }

        public double[] ScaledSolution => Array.ConvertAll(Method.Best.X, value => value / Method.Best.Tau);

        /// <summary>A solution far smaller than its units has met tolerances that were too loose for it.</summary>
        public bool IsFinal => Status switch
        {
            ConicStatus.Optimal or ConicStatus.NearlyOptimal =>
                Program.VariableCount == 0
                || ((Status == ConicStatus.Optimal || Method.Error < 1e-7) && Dense.LargestMagnitude(ScaledSolution) > 1e-3),
            _ => Status != ConicStatus.Stalled,
        };

        public bool IsBetterThan(Attempt other) => Status switch
        {
            ConicStatus.Optimal => true,
            ConicStatus.NearlyOptimal => other.Status == ConicStatus.Stalled || Method.Error < other.Method.Error,
            ConicStatus.Stalled => other.Status == ConicStatus.Stalled && Method.Error < other.Method.Error,
            _ => other.Status == ConicStatus.Stalled,
        };
    }
}
