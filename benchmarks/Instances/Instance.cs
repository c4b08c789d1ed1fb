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

    /// <summary>A file, read as by <c>solve --repair</c>. Reading it is not timed.</summary>
    public static Instance Read(string path)
    {
        var problem = ModelFile.Read(path, repairs: true).Problem;
        return new(Path.GetFileNameWithoutExtension(path), options => Solver.Solve(problem, options), () => problem) { File = path };
    }
}
