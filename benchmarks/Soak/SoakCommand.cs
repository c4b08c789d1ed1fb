using System.CommandLine;
using System.Diagnostics;
using OnOffQp.Formats;
using OnOffQp.Tests.Soak;

namespace OnOffQp.Benchmarks;

/// <summary>Runs the tests' metamorphic trials at length, on both back ends.</summary>
internal static class SoakCommand
{
    public static Command Create()
    {
        var solves = new Option<int>("--solves") { Description = "The least number of solves.", DefaultValueFactory = _ => 200_000 };
        var firstSeed = new Option<int>("--first-seed") { Description = "The seed that each family starts from.", DefaultValueFactory = _ => 1 };
        var names = new Option<string[]>("--family") { Description = "The families; by default all.", AllowMultipleArgumentsPerToken = true };
        names.AcceptOnlyFromAmong([.. Families.All.Select(family => family.Name)]);
        var replay = new Option<int?>("--replay") { Description = "Run this seed alone, print each problem and outcome, and write LP files." };
        var output = new Option<string>("--output")
        {
            Description = "The folder for the LP files of a replay.",
            DefaultValueFactory = _ => Path.Combine(SharedData.Checkout, "artifacts", "soak"),
        };
        var command = new Command("soak", "Solves small, awkward models in many forms, and holds the answers against each other.")
        {
            solves, firstSeed, names, replay, output,
        };
        command.SetAction(parsed =>
        {
            var families = Array.FindAll(Families.All, family => parsed.GetValue(names) is not [_, ..] chosen || chosen.Contains(family.Name));
            var isClean = parsed.GetValue(replay) is { } seed
                ? Replay(families, seed, parsed.GetRequiredValue(output))
                : Soak(families, parsed.GetValue(firstSeed), parsed.GetValue(solves));
            return isClean ? 0 : 1;
        });
        return command;
    }

    private static bool Soak(Tests.Soak.Family[] families, int firstSeed, int solves)
    {
        var (tallies, total) = (Array.ConvertAll(families, family => new Tally(family.Name)), new Tally("all"));
        for (var seed = firstSeed; total.Solves < solves; seed++)
        {
            foreach (var (family, tally) in families.Zip(tallies))
            {
                var start = Stopwatch.GetTimestamp();
                var attempts = Trial.Run(family, seed, OrToolsBackend.Instance);
                var elapsed = Stopwatch.GetElapsedTime(start);
                tally.Add(attempts, elapsed);
                total.Add(attempts, elapsed);
                foreach (var attempt in attempts.Where(attempt => attempt.Verdict != Verdict.Right))
                    Console.WriteLine(attempt);
            }
        }

        Console.WriteLine($"\n{Tally.Heading}\n{string.Join('\n', tallies.Append(total))}");
        return total.IsClean;
    }

    private static bool Replay(Tests.Soak.Family[] families, int seed, string folder)
    {
        Directory.CreateDirectory(folder);
        var attempts = families.SelectMany(family => Trial.Run(family, seed, OrToolsBackend.Instance)).ToArray();
        foreach (var attempt in attempts)
        {
            var (problem, path) = (attempt.Variant.Problem, Path.Combine(folder, $"{attempt.Family.Name}-{seed}-{attempt.Number}.lp"));
            ModelFile.Write(problem, path);
            Console.WriteLine($"{attempt}\n{path}\n{ProblemText.Of(problem)}");
            if (attempt.Outcome?.Values is { } values)
                Console.WriteLine($"returned: {ProblemText.Of(problem, values)}");
            if (attempt.BestKnown is { } best)
                Console.WriteLine($"best known: {ProblemText.Of(problem, best)}");
            Console.WriteLine(attempt.Exception);
        }

        return attempts.All(attempt => attempt.Verdict == Verdict.Right);
    }
}
