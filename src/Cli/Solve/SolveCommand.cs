using System.CommandLine;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using OnOffQp.Formats;
using OnOffQp.Results;
using OnOffQp.Solving;

namespace OnOffQp.Cli.Solve;

/// <summary><c>onoffqp solve</c>.</summary>
internal sealed class SolveCommand(Command command) : IToolCommand
{
    private readonly Option<bool> repair = command.Switch("--repair", "Accept a matrix that is not convex only by its printed digits");
    private readonly Option<bool> duals = command.Switch("--duals", "Give each constraint's dual and each bound's reduced cost");

    public Report Run(string path, ParseResult parsed, Session session)
    {
        var model = ModelFile.Read(path, parsed.GetValue(repair));
        foreach (var warning in model.Warnings)
            session.Notes.Add(warning);
        session.InputIsRead();
        var problem = model.Problem;
        var outcome = session.Solve(options => Solver.Solve(problem, options, null, session.Cancellation));

        var values = outcome is { Values: { } solution, Status: not SolveStatus.Unbounded } ? model.FileValues(solution) : null;
        var objective = values is null ? null : outcome.Objective;
        var summary = new Summary(outcome.Status, objective, outcome.Bound, outcome.Gap, outcome.Nodes, session.Seconds)
        {
            Values = values?.Where(entry => entry.Value != 0).ToArray(),
            IsRootOnly = session.Options.RootOnly,
        };
        var report = new Report(summary)
        {
            Facts = [("Model", Describe(model)), .. summary.Objective is { } value ? new[] { ("Objective", $"{value + 0.0:G10}") } : []],
            Tables = summary.Values is { } listed ? [Grid.Of(new("variable"), new("value", "G8"), listed)] : [],
            Explanation = Explain(model, outcome, session),
        };
        if (values is null)
            return report;
        if (ModellingHints.OnAtZero(model, outcome.Values!) is { } hint)
            session.Notes.Add(hint);
        return (parsed.Has(duals) ? Duals.At(model, outcome.Values!, session)?.AddTo(report) : null) ?? report;
    }

    private static string Describe(ImportedModel model)
    {
        var own = model.Problem.Variables.Where((_, index) => !model.IsHelper(index)).ToList();
        return $"{Wording.Count(model.VariableCount, "variable")} ({own.Count(variable => variable.IsOnOff)} on-off, "
            + $"{own.Count(variable => variable.IsInteger)} whole), {(model.Problem.Maximizes ? "maximised" : "minimised")}";
    }

    private static string[] Explain(ImportedModel model, Outcome outcome, Session session)
    {
        if (outcome.Status == SolveStatus.Infeasible)
        {
            var limit = session.Remaining().TimeLimit ?? Conflicts.DefaultLimit;
            var conflict = Explanations.FindConflict(model.Problem, limit, session.Cancellation);
            return [.. ConflictText.Lines(model, conflict), .. ModellingHints.PlainLowerBounds(model, conflict)];
        }

        if (outcome is not { Status: SolveStatus.Unbounded, RunawayVariable: { } runaway })
            return [];
        var subject = model.IsHelper(runaway) ? $"the left side of {model.SourceRows(runaway)[0].Name}" : model.Problem.Variables[runaway].Name;
        return [$"The objective improves without end as {subject} runs off to infinity. Is a bound missing?"];
    }
}
