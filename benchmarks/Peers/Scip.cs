using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace OnOffQp.Benchmarks;

/// <summary>The SCIP that ships in the Google.OrTools package. Each solve has its own process, and only the solve itself is timed.</summary>
internal static partial class Scip
{
    public const string Verb = "scip";

    private const string Library = "scip";
    private const int Okay = 1;
    private const double Infinity = 1e20;

    /// <summary>Null on a platform whose package has no separate SCIP library.</summary>
    private static string? LibraryPath { get; } =
        ((string?)AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") ?? "").Split(Path.PathSeparator).Where(Directory.Exists)
        .SelectMany(folder => Directory.GetFiles(folder, "libscip*")).FirstOrDefault();

    /// <summary>Whether SCIP is both wanted and at hand. The report says so if it is missing.</summary>
    public static bool TakesPart(Settings settings, Report report)
    {
        if (settings.Peers && LibraryPath is null)
            report.Say("SCIP is skipped: the OR-Tools package has no library of it for this platform.");
        return settings.Peers && LibraryPath is not null;
    }

    public static Run Solve(string file, double seconds) => Run.Printed(Programs.Of(typeof(Scip), Verb, file, $"{seconds}"), seconds);

    /// <summary>The child process's side of <see cref="Solve"/>.</summary>
    public static void SolveAndPrint(string file, double seconds)
    {
        NativeLibrary.SetDllImportResolver(typeof(Scip).Assembly, (name, _, _) => name == Library ? NativeLibrary.Load(LibraryPath!) : 0);
        Check(SCIPcreate(out var scip));
        Check(SCIPincludeDefaultPlugins(scip));
        Check(SCIPsetIntParam(scip, "display/verblevel", 0));
        Check(SCIPsetRealParam(scip, "limits/time", seconds));
        Check(SCIPsetRealParam(scip, "limits/gap", Settings.Gap));
        Check(SCIPreadProb(scip, file, null));
        var start = Stopwatch.GetTimestamp();
        Check(SCIPsolve(scip));
        var spent = Stopwatch.GetElapsedTime(start).TotalSeconds;

        var (objective, bound) = (Known(SCIPgetPrimalbound(scip)), SCIPgetDualbound(scip));
        var status = SCIPgetObjsense(scip) * bound >= Infinity ? SolveStatus.Infeasible
            : objective is not null && SCIPgetGap(scip) <= 1.0001 * Settings.Gap ? SolveStatus.Optimal
            : SolveStatus.TimeLimit;
        var counted = status == SolveStatus.TimeLimit ? seconds : spent;
        var run = new Run(status, objective, Known(bound), SCIPgetNTotalNodes(scip), counted, Run.PeakMegabytes());
        Console.WriteLine(JsonSerializer.Serialize(run with { FirstSeconds = FirstSeconds(scip) }, Run.Json));

        static double? Known(double value) => Math.Abs(value) < Infinity ? value : null;
    }

    /// <summary>The earliest of the solutions that SCIP keeps, which are its best hundred.</summary>
    private static double? FirstSeconds(nint scip) => Enumerable.Range(0, SCIPgetNSols(scip))
        .Min(index => (double?)SCIPgetSolTime(scip, Marshal.ReadIntPtr(SCIPgetSols(scip), index * nint.Size)));

    private static void Check(int code)
    {
        if (code != Okay)
            throw new InvalidOperationException($"SCIP returned the code {code}.");
    }

    [LibraryImport(Library)]
    private static partial int SCIPcreate(out nint scip);

    [LibraryImport(Library)]
    private static partial int SCIPincludeDefaultPlugins(nint scip);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SCIPsetIntParam(nint scip, string name, int value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SCIPsetRealParam(nint scip, string name, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SCIPreadProb(nint scip, string file, string? extension);

    [LibraryImport(Library)]
    private static partial int SCIPsolve(nint scip);

    [LibraryImport(Library)]
    private static partial double SCIPgetPrimalbound(nint scip);

    [LibraryImport(Library)]
    private static partial double SCIPgetDualbound(nint scip);

    [LibraryImport(Library)]
    private static partial double SCIPgetGap(nint scip);

    [LibraryImport(Library)]
    private static partial long SCIPgetNTotalNodes(nint scip);

    /// <summary>1 to minimise, −1 to maximise.</summary>
    [LibraryImport(Library)]
    private static partial int SCIPgetObjsense(nint scip);

    [LibraryImport(Library)]
    private static partial int SCIPgetNSols(nint scip);

    [LibraryImport(Library)]
    private static partial nint SCIPgetSols(nint scip);

    [LibraryImport(Library)]
    private static partial double SCIPgetSolTime(nint scip, nint solution);
}
