using OnOffQp.Cli.Common;
using OnOffQp.Formats;
using OnOffQp.Solving;

namespace OnOffQp.Cli.Solve;

/// <summary>Points at two common slips in stating "zero, or at least this much".</summary>
internal static class ModellingHints
{
    public static string? OnAtZero(ImportedModel model, double[] solution)
    {
        var variables = model.Problem.Variables;
        var idle = Enumerable.Range(0, solution.Length).Where(j => variables[j].IsOnOff && !model.IsHelper(j))
            .GroupBy(j => variables[j].Switch, j => solution[j])
            .Where(own => solution[own.Key] != 0 && !model.IsHelper(own.Key) && own.All(value => value == 0))
            .Select(own => variables[own.Key].Name).ToList();
        return idle is [] ? null : $"These switches are on while their variables are 0: {Wording.List(idle)}. "
            + "If on should mean in use, give the variables a least size.";
    }

    /// <summary>Several positive lower bounds that together overfill a row.</summary>
    public static string[] PlainLowerBounds(ImportedModel model, Conflict conflict) =>
        conflict.Rules.Count(rule => rule.Kind == RuleKind.LowerBound
            && model.Problem.Variables[rule.Index] is { IsOnOff: false, IsInteger: false, Lower: > 0 }) > 1
            ? ["A lower bound always holds. For \"zero, or at least this much\", declare the variable semicontinuous, or give it an on-off switch."]
            : [];
}
