using System.Diagnostics;

namespace OnOffQp.Benchmarks;

/// <summary>Starts other processes.</summary>
internal static class Programs
{
    /// <summary>The .NET program that holds this type.</summary>
    public static ProcessStartInfo Of(Type type, params IEnumerable<string> arguments) => new("dotnet", [type.Assembly.Location, .. arguments]);

    /// <summary>Runs a program to its end and returns what it printed; null if it failed, or outlasted our patience and was ended.</summary>
    public static string? Output(ProcessStartInfo program, TimeSpan? patience = null)
    {
        program.RedirectStandardOutput = true;
        using var process = Process.Start(program)!;
        var text = process.StandardOutput.ReadToEndAsync();
        if (!process.WaitForExit(patience ?? Timeout.InfiniteTimeSpan))
            process.Kill();
        process.WaitForExit();
        return process.ExitCode == 0 ? text.Result : null;
    }
}

/// <summary>A folder for files that are handed to a reader or a peer.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("onoffqp-");

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);
}
