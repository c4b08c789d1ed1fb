using OnOffQp.Building;
using OnOffQp.Formats;
using OnOffQp.Solving;

namespace OnOffQp;

/// <summary>What every model can do besides being solved.</summary>
public static class ModelExtensions
{
    /// <summary>
    /// The bound that each relaxation gives at the root, weakest kind first. <see cref="Relaxation.Conic"/> is left out if an on-off
    /// variable in a quadratic may be negative.
    /// </summary>
    /// <param name="model">The model, with its data.</param>
    /// <param name="options">The split, form and time limit of each root solve.</param>
    /// <param name="cancellationToken">Stops the comparison; what is not known by then is null.</param>
    public static IReadOnlyList<RootBound> CompareRelaxations(
        this IModel model, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var problem = CompiledModel.Of(model).WithoutRatio("compare relaxations");
        var mayBeNegative = problem.QuadraticRows.Select(row => row.Function).Append(problem.Objective)
            .SelectMany(function => function.Terms).SelectMany(term => term.UsedVariables())
            .Any(index => problem.Variables[index] is { IsOnOff: true, Lower: < 0 });

        return
        [
            .. from relaxation in new[] { Relaxation.Natural, Relaxation.Perspective, Relaxation.Conic, Relaxation.Hull }
               where relaxation != Relaxation.Conic || !mayBeNegative
               let outcome = Solver.Solve(problem, (options ?? new()) with { Relaxation = relaxation, RootOnly = true }, null, cancellationToken)
               select new RootBound(relaxation, outcome.Bound, outcome.Elapsed),
        ];
    }

    /// <summary>Writes the model with its data to a file that other solvers read. An existing file is replaced only by a complete one.</summary>
    /// <param name="model">The model, with its data.</param>
    /// <param name="path">A path that ends in .lp, .mps or .qps, or one of them and .gz.</param>
    /// <param name="fixedFields">Write fixed MPS, with its short names and numbers, in place of free MPS.</param>
    public static void Export(this IModel model, string path, bool fixedFields = false) =>
        ModelFile.Write(CompiledModel.Of(model).WithoutRatio("be exported"), path, fixedFields);
}
