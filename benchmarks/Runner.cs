using System.Diagnostics;
using System.Runtime.InteropServices;

namespace OnOffQp.Benchmarks;

/// <summary>Runs suites and gathers what they write. Each method returns whether every answer was right.</summary>
internal static class Runner
{
    public const string InProcessFlag = "--in-process";

    /// <summary>Gives each suite a process, so that its peak memory is its own.</summary>
    public static bool RunApart(Suite[] suites, Settings settings)
    {
        List<string> flags = [InProcessFlag, "--output", settings.Output, "--files", $"{settings.Files}", "--backend", $"{settings.Backend}"];
        flags.AddRange(settings.Only is [""] ? [] : ["--only", .. settings.Only]);
        flags.AddRange(["--seeds", .. settings.Seeds.Select(seed => $"{seed}")]);
        flags.AddRange(settings.Peers ? [] : ["--no-peers"]);
        flags.AddRange(settings.TimeLimit is { } limit ? ["--time-limit", $"{limit}"] : []);
        var failed = 0;
        foreach (var suite in suites)
        {
            using var child = Process.Start(Programs.Of(typeof(Runner), [suite.Name, .. flags]))!;
            child.WaitForExit();
            failed += child.ExitCode == 0 ? 0 : 1;
        }

        Console.Error.WriteLine($"{suites.Length - failed} of {suites.Length} suites ended with no wrong answer. See {settings.Output}.");
        return failed == 0;
    }

    public static bool RunHere(Suite[] suites, Settings settings)
    {
        Directory.CreateDirectory(settings.Output);
        var allAgree = true;
        foreach (var suite in suites)
        {
            var report = new Report(suite, settings);
            if (suite.NeedsSharedData && !SharedData.IsPresent)
                report.Say("Skipped: it needs the public instances in ../shared.");
            else
                suite.Run(settings, report);
            report.Save();
            Gather(settings.Output);
            allAgree &= report.AllAgree;
        }

        return allAgree;
    }

    /// <summary>Joins the latest run of each suite into one page with one chart.</summary>
    private static void Gather(string folder)
    {
        string[] stems = [.. Suite.All.Select(suite => Path.Combine(folder, suite.Name)).Where(stem => File.Exists($"{stem}.md"))];
        var machine = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, {Environment.ProcessorCount} cores";
        List<string> parts = [$"# Benchmarks\n\n{machine}, {RuntimeInformation.FrameworkDescription}. {Timing.Method}\n"];
        if (stems.SelectMany(Report.ReadFinishes).ToList() is { Count: > 0 } finishes)
        {
            File.WriteAllText(Path.Combine(folder, "profile.svg"), ProfileChart.Draw(finishes));
            parts.Add("![Performance profile](profile.svg)\n");
        }

        File.WriteAllLines(Path.Combine(folder, "README.md"), [.. parts, .. stems.Select(stem => File.ReadAllText($"{stem}.md"))]);
    }
}
