using OnOffQp.Building;
using OnOffQp.Formats;
using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Benchmarks;

/// <summary>Something to solve. <see cref="Solve"/> does all that a user's call does; <see cref="Problem"/> is the same model for a peer.</summary>
internal sealed record Instance(string Name, Func<SolveOptions, Outcome> Solve, Func<Problem> Problem)
{
    /// <summary>The published or independently computed optimum.</summary>
    public double? Optimum { get; init; }

    public string? File { get; init; }

    public static Instance Of(string name, IModel model, Func<SolveOptions, SolveResult> solve) =>
        new(name, options => solve(options).Outcome, () => CompiledModel.Of(model).Problem);

    /// <summary>A file, solved on the back end that the command-line tool would pick. Reading it is not timed.</summary>
    public static Instance Read(string path)
    {
        var problem = ModelFile.Read(path).Problem;
        return new(Path.GetFileNameWithoutExtension(path), Solve, () => problem) { File = path };

        Outcome Solve(SolveOptions options) =>
            Solver.Solve(problem, OrToolsBackend.Suits(problem) ? options with { Backend = OrToolsBackend.Instance } : options);
    }
}
