using OnOffQp.Generators.Reading;
using static OnOffQp.Generators.Emitting.Code;

namespace OnOffQp.Generators.Emitting;

/// <summary>Writes the typed result that is nested in a model. That of a derived model extends its base's.</summary>
internal static class ResultEmitter
{
    public static void Write(ModelSpec model, LineageSpec lineage, CodeWriter code)
    {
        var start = $"start?.{Protocol.Values}(), start?.{Protocol.Earlier}, start?.{Protocol.Saved}";
        code.Open(
            "/// <summary>How a solve ended, with the values of the model's members.</summary>",
            $"[global::System.Text.Json.Serialization.JsonConverter(typeof({Ours}Building.ResultConverter))]",
            $"public {(lineage.IsOpen ? "" : "sealed ")}class Result : {(lineage.Base is null ? $"{Ours}SolveResult" : $"{lineage.Base}.Result")}");
        code.Lines(
        [
            .. lineage.IsOpen ? Hidden : [],
            $"{(lineage.IsOpen ? "protected " : "")}internal Result(",
            $"    {Ours}IModel model, {Ours}SolveOptions? options, StartingPoint? start, global::System.Threading.CancellationToken token)",
            $"    : base(model, options, {(lineage.Base is null ? start : "start")}, token)",
            "{",
            "}",
        ]);

        code.Paragraph(
        [
            .. lineage.IsOpen ? Hidden : [],
            $"{(lineage.IsOpen ? "protected " : "")}internal Result({Ours}Building.SolveRun run) : base(run)",
            "{",
            "}",
        ]);

        foreach (var variable in model.Variables)
            WriteVariable(variable, code);
        foreach (var block in model.Blocks.Where(block => block.Keys is not null))
            WriteValues(code, $"The value of {block.Name}.", block.Name, block.Keys!, "double");
        foreach (var report in model.Reports)
            WriteProperty(code, $"The value of {report.Name}.", "public double", report.Name, "Expression");
        foreach (var rule in model.Constraints)
        {
            var (type, read) = rule.IsSingle ? ($"ConstraintValue{(rule.MayBeNull ? "?" : "")}", "Constraint") : ("ConstraintValues", "Constraints");
            WriteProperty(code, $"The slack and price of {rule.Name}.", $"public {Ours}{type}", rule.Name, read);
        }

        var names = model.Properties.Select(property => property.Name)
            .Concat(model.Reports.Select(report => report.Name)).Concat(model.Constraints.Select(rule => rule.Name));
        if (!names.Contains("Value"))
        {
            WriteValue(code, "The value of an expression, as in Value(model => model.X.Sum()).", "double", "Quadratic", lineage);
            WriteValue(code, "The value of each expression, in the order of the keys.", "double[]", "Linears", lineage);
        }

        code.Close();
    }

    public static void WriteVariable(VariableSpec x, CodeWriter code) =>
        WriteValues(code, x.IsBinary ? $"Whether {x.Name} is on." : $"The value of {x.Name}.", x.Name, x.Keys, ValueType(x.IsBinary));

    public static string ValueType(bool isBinary) => isBinary ? "bool" : "double";

    public static string Accessibility(KeysSpec keys) => keys.ArePublic ? "public" : "internal";

    private static void WriteValues(CodeWriter code, string summary, string name, KeysSpec keys, string value)
    {
        var arguments = string.Join(", ", keys.Types.Append(value));
        var (type, read) = keys.Types.Count == 0 ? (arguments, "Variable") : ($"{Ours}ByKey<{arguments}>", "Variables");
        WriteProperty(code, summary, $"{Accessibility(keys)} {type}", name, $"{read}<{arguments}>");
    }

    private static void WriteValue(CodeWriter code, string summary, string type, string expression, LineageSpec lineage) => code.Paragraph(
        $"/// <summary>{summary.Replace(">", "&gt;")}</summary>",
        $"public {type} Value(global::System.Func<{lineage.Self}, {Ours}{expression}> expression) => base.Value(base.Build(expression));");

    private static void WriteProperty(CodeWriter code, string summary, string head, string name, string read) =>
        code.Paragraph($"/// <summary>{summary}</summary>", $"{head} {Identifier(name)} => base.GetSolution().{read}({Quoted(name)});");
}
