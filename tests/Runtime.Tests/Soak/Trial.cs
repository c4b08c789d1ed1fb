using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Tests.Soak;

/// <summary>Solves one specimen in several forms and by several methods, and judges the outcomes against each other.</summary>
internal static class Trial
{
    /// <summary>The last solve is a prepared one, and a few before it write the quadratics as cones.</summary>
    public const int Solves = 13, SolvesWithCones = 2;

    public const double Gap = 1e-4;

    private const double SecondBackendShare = 0.03, TwoThreadsShare = 0.1;

    private static readonly SolveOptions Defaults = new() { Gap = Gap, NodeLimit = 5000, TimeLimit = TimeSpan.FromSeconds(3) };

    /// <summary>The first solve is of the base model with the default method. A seed gives the same forms with any second back end.</summary>
    public static Attempt[] Run(Family family, int seed, Backend secondBackend)
    {
        var specimen = family.Make(seed);
        var judge = new Judge(specimen);
        var attempts = new List<Attempt>();
        for (var number = 0; number < Solves; number++)
        {
            var (random, attempt) = (family.RandomFor(seed, 1 + number), new Attempt(family, seed, number, Variant.Of(specimen), Defaults));
            try
            {
                var steps = Enumerable.Range(0, number == 0 ? 0 : random.Pick(0, 1, 1, 1, 2, 3)).Select(_ => random.Next(Transformations.All.Length));
                var chosen = steps.Distinct().Order().Select(step => Transformations.All[step]).ToList();
                var isPrepared = number == Solves - 1;
                if (!isPrepared && number >= Solves - 1 - SolvesWithCones)
                    chosen.Insert(chosen.Count(step => step.Name != "file"), ("cones", ConicForms.Apply));
                foreach (var (name, apply) in chosen)
                {
                    attempt = attempt with { Variant = attempt.Variant with { Steps = [.. attempt.Variant.Steps, name] } };
                    attempt = attempt with { Variant = apply(random, specimen, attempt.Variant) };
                }

                attempt = number == 0 || isPrepared ? attempt : attempt with { Options = DrawOptions(random, attempt.Variant, secondBackend) };
                attempts.Add(attempt with { Outcome = Solve(attempt.Variant, attempt.Options, judge, isPrepared) });
            }
            catch (Exception exception)
            {
                attempts.Add(attempt with { Exception = exception });
            }
        }

        return [.. attempts.Select(attempt => attempt with
        {
            Fault = attempt.Outcome is { } outcome ? judge.Fault(attempt.Variant, outcome) : null,
            BestKnown = BestKnown(attempt.Variant, judge),
        })];
    }

    private static Outcome Solve(Variant variant, SolveOptions options, Judge judge, bool isPrepared)
    {
        options = options with { KnownSolution = BestKnown(variant, judge) };
        var outcome = isPrepared ? new PreparedSolver(null).Solve(variant.Problem, options, null, default) : Solver.Solve(variant.Problem, options);
        if (outcome.Values is { } values)
            judge.Learn(variant.ToBase(values));
        return outcome;
    }

    private static double[]? BestKnown(Variant variant, Judge judge) => judge.BestPoint(variant) is { } best ? variant.FromBase(best) : null;

    private static SolveOptions DrawOptions(Random random, Variant variant, Backend secondBackend)
    {
        var options = Defaults with
        {
            Backend = random.Chance(SecondBackendShare) ? secondBackend : Backend.Managed,
            Threads = random.Chance(TwoThreadsShare) ? 2 : 1,
        };
        if (variant.Steps is not [] && random.Chance(0.5))
            return options;
        var relaxation = random.Pick(Enum.GetValues<Relaxation>());
        return options with
        {
            Relaxation = relaxation == Relaxation.Conic && !AllowsConic(variant.Problem) ? Relaxation.Hull : relaxation,
            Split = random.Pick(Enum.GetValues<Split>()),
            Form = random.Pick(Enum.GetValues<RelaxationForm>()),
        };
    }

    private static bool AllowsConic(Problem problem) => problem.QuadraticRows.Select(row => row.Function).Append(problem.Objective)
        .SelectMany(function => function.Terms).SelectMany(term => term.UsedVariables()).All(index => problem.Variables[index].Lower >= 0);
}
