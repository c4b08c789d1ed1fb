using System.Diagnostics;
using OnOffQp.Cli.Common;
using Spectre.Console;
using static OnOffQp.Cli.Common.Wording;

namespace OnOffQp.Cli.Output;

/// <summary>Progress on standard error: one live line on a screen, and a plain line about once a second in a pipe.</summary>
internal sealed class ProgressDisplay(Terminal terminal)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);
    private readonly Stopwatch sinceLine = new();

    /// <param name="label">Which of several solves this is.</param>
    /// <param name="negate">The model minimises the negative of what the user knows as the objective.</param>
    /// <param name="solve">The solve.</param>
    public T Show<T>(string label, bool negate, Func<IProgress<SolveProgress>, T> solve)
    {
        string Text(SolveProgress state) => $"{label}{(label == "" ? "" : "  ")}{Line(state, negate ? -1 : 1)}";
        return terminal.ErrorIsScreen ? Live(label, Text, solve) : solve(new Listener(state => Print(Text(state))));
    }

    private static string Line(SolveProgress state, int sign) =>
        $"{Shown(state.Elapsed.TotalSeconds, "0.0")} s  nodes {state.Nodes}  best {Shown(sign * state.Objective, "G8")}  "
        + $"bound {Shown(sign * state.Bound, "G8")}  gap {Shown(state.Gap, "0.00%")}";

    private T Live<T>(string label, Func<SolveProgress, string> text, Func<IProgress<SolveProgress>, T> solve)
    {
        // Spectre asks of all three streams whether it may animate; only standard error matters here.
        var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });
        return console.Status().Start($"{Markup.Escape(label)} solving", status =>
            solve(new Listener(state => status.Status = $"{Markup.Escape(text(state))}  [dim]Ctrl+C stops[/]")));
    }

    private void Print(string line)
    {
        if (sinceLine.IsRunning && sinceLine.Elapsed < Interval)
            return;
        sinceLine.Restart();
        terminal.Error.WriteLine(line);
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it reports at once, so no line comes after the result.</summary>
    private sealed class Listener(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
