using static OnOffQp.Generators.Emitting.Code;

namespace OnOffQp.Generators.Emitting;

/// <summary>Writes the two classes nested in a model: its typed result, and its starting point.</summary>
internal static class ResultEmitter
{
    /// <summary>Holds the result that a starting point came from. Names with two underscores are reserved, so no variable has it.</summary>
    private const string Earlier = "__earlier";

    public static void WriteResult(ModelSpec model, CodeWriter code)
    {
        var values = string.Join(", ", model.Variables.Select(variable => $"start.{Identifier(variable.Name)}"));
        code.Open(
            "/// <summary>How a solve ended, with the values of the model's members.</summary>", $"public sealed class Result : {Ours}SolveResult");
        code.Lines(
            "internal Result(",
            $"    {Ours}IModel model, {Ours}SolveOptions? options, StartingPoint? start, global::System.Threading.CancellationToken token)",
            $"    : base(model, options, start is null ? null : [{values}], start?.{Earlier}, token)",
            "{",
            "}");

        foreach (var variable in model.Variables)
        {
            var arguments = string.Join(", ", variable.KeyTypes.Append(ValueType(variable)));
            var (type, read) = variable.KeyTypes.Count == 0 ? (arguments, "Variable") : ($"{Ours}ByKey<{arguments}>", "Variables");
            var summary = variable.IsBinary ? $"Whether {variable.Name} is on." : $"The value of {variable.Name}.";
            WriteProperty(code, summary, $"{Accessibility(variable)} {type}", variable.Name, $"{read}<{arguments}>");
        }

        foreach (var report in model.Reports)
            WriteProperty(code, $"The value of {report.Name}.", "public double", report.Name, "Expression");
        foreach (var rule in model.Constraints)
        {
            var (type, read) = rule.IsSingle ? ($"ConstraintValue{(rule.MayBeNull ? "?" : "")}", "Constraint") : ("ConstraintValues", "Constraints");
            WriteProperty(code, $"The slack and price of {rule.Name}.", $"public {Ours}{type}", rule.Name, read);
        }

        code.Close();
    }

    public static void WriteStartingPoint(ModelSpec model, CodeWriter code)
    {
        code.Open(
            "/// <summary>Values to start a solve from. A variable left out is off or 0, and a switch left out follows what it governs.</summary>",
            "public sealed class StartingPoint");
        foreach (var variable in model.Variables)
        {
            var key = variable.KeyTypes switch { [var first, var second] => $"({first}, {second})", [var only] => only, _ => null };
            var type = key is null ? $"{ValueType(variable)}?" : $"global::System.Collections.Generic.Dictionary<{key}, {ValueType(variable)}>";
            code.Paragraph(
                $"/// <summary>The start of {variable.Name}.</summary>",
                $"{Accessibility(variable)} {type} {Identifier(variable.Name)} {{ get; init; }}{(key is null ? "" : " = [];")}");
        }

        code.Paragraph($"internal {Ours}SolveResult? {Earlier};");
        code.Open(
            "/// <summary>The solution of an earlier solve, which is matched to the new data by key; null if it has none.</summary>",
            "public static implicit operator StartingPoint?(Result? result) =>",
            $"    result is not {Ours}SolveResult {{ HasSolution: true }} ? null : new()");
        code.Lines(
            from variable in model.Variables
            let name = Identifier(variable.Name)
            select variable.KeyTypes.Count == 0 ? $"{name} = result.{name}," : $"{name} = new(result.{name}),");
        code.Lines($"{Earlier} = result,");
        code.Close("};");
        code.Close();
    }

    private static void WriteProperty(CodeWriter code, string summary, string head, string name, string read) =>
        code.Paragraph($"/// <summary>{summary}</summary>", $"{head} {Identifier(name)} => base.GetSolution().{read}({Quoted(name)});");

    private static string ValueType(VariableSpec variable) => variable.IsBinary ? "bool" : "double";

    private static string Accessibility(VariableSpec variable) => variable.HasPublicKeys ? "public" : "internal";
}
