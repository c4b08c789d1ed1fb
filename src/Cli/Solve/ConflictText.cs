using OnOffQp.Cli.Common;
using OnOffQp.Formats;
using OnOffQp.Solving;

namespace OnOffQp.Cli.Solve;

/// <summary>A conflict in the terms of the file: its rows and variables, and none of the helpers that were added.</summary>
internal static class ConflictText
{
    public static string[] Lines(ImportedModel model, Conflict conflict) =>
    [
        Wording.ConflictHeading(conflict.IsMinimal),
        .. conflict.Rules.Select(rule => Line(model, rule)).OfType<string>().Distinct().Select(line => $"  {line}"),
    ];

    private static string? Line(ImportedModel model, Rule rule)
    {
        if (rule.Kind is RuleKind.Row or RuleKind.QuadraticRow)
            return rule.Kind == RuleKind.Row && model.IsHelperRow(rule.Index) ? null : $"constraint {rule.Name}";
        var sources = model.SourceRows(rule.Index);
        if (model.IsHelper(rule.Index))
            return sources is [var indicator] ? $"constraint {indicator.Name}" : null;

        var variable = model.Problem.Variables[rule.Index];
        var bound = (rule.Kind, model.IsComplemented(rule.Index)) switch
        {
            (RuleKind.LowerBound, false) => $"{rule.Name} >= {variable.Lower:G10}",
            (RuleKind.UpperBound, false) => $"{rule.Name} <= {variable.Upper:G10}",
            (RuleKind.LowerBound, true) => $"{rule.Name} <= {1 - variable.Lower:G10}",
            (RuleKind.UpperBound, true) => $"{rule.Name} >= {1 - variable.Upper:G10}",
            _ => null,
        };
        if (!variable.IsOnOff)
            return $"bound {bound}";
        var text = bound is null ? $"{rule.Name} = 0 when off" : $"{bound} when on, and 0 when off";
        var onThisSide = Array.FindAll(sources, row => bound is null || (rule.Kind == RuleKind.LowerBound ? row.IsLower : row.IsUpper));
        var rows = string.Join(" and ", (onThisSide is [] ? sources : onThisSide).Select(row => row.Name));
        return sources is [] ? $"semicontinuous {text}" : $"{(onThisSide is [] ? "bound, with " : "")}constraint {rows}: {text}";
    }
}
