using OnOffQp.Generators.Reading;
using static OnOffQp.Generators.Emitting.Code;

namespace OnOffQp.Generators.Emitting;

/// <summary>Writes the starting point that is nested in a model. The result of any model in its line of descent converts to it.</summary>
internal static class StartEmitter
{
    public static void Write(ModelSpec model, LineageSpec lineage, CodeWriter code)
    {
        var (isRoot, anyResult) = (lineage.Base is null, lineage.Root is null ? "Result" : $"{lineage.Root}.Result");
        var (shared, inherited) = lineage.IsOpen ? ("protected internal", "protected") : ("internal", "private");
        var hidden = lineage.IsOpen ? Hidden : [];
        code.Open(
            "/// <summary>Values to start a solve from. A variable left out is off or 0, and a switch left out follows what it governs.</summary>",
            $"public {(lineage.IsOpen ? "" : "sealed ")}class StartingPoint{(isRoot ? "" : $" : {lineage.Base}.StartingPoint")}");
        if (isRoot)
        {
            code.Paragraph($"internal {Ours}SolveResult? {Protocol.Earlier};");
            code.Paragraph([.. hidden, $"{shared} {Ours}Building.SavedValues? {Protocol.Saved};"]);
        }

        code.Paragraph("/// <summary>A start with no values yet.</summary>", "public StartingPoint()", "{", "}");
        code.Open([.. hidden, $"{inherited} StartingPoint({anyResult} earlier){(isRoot ? "" : " : base(earlier)")}"]);
        code.Lines(isRoot ? [$"this.{Protocol.Earlier} = earlier;"] : ["if (earlier is not Result result)", "    return;"]);
        code.Lines(
            from variable in model.Variables
            let value = $"{(isRoot ? "earlier" : "result")}.{Identifier(variable.Name)}"
            select $"this.{Identifier(variable.Name)} = {(variable.Keys.Types.Count == 0 ? value : $"new({value})")};");
        code.Close();

        foreach (var variable in model.Variables)
            WriteProperty(variable, code);
        code.Paragraph(
            "/// <summary>The solution of an earlier solve, which is matched to the new data by key; null if it has none.</summary>",
            $"public static implicit operator StartingPoint?({anyResult}? result) =>",
            $"    result is {Ours}SolveResult {{ HasSolution: true }} ? new StartingPoint(result) : null;");
        if (!model.Variables.Any(variable => variable.Name == "FromJson"))
        {
            code.Paragraph(
                "/// <summary>The solution in a result that was saved as JSON. Values that you then set come before the saved ones.</summary>",
                $"/// <exception cref=\"{Ours}ModelException\">The text is not a saved result of a version that this release reads.</exception>",
                $"public static StartingPoint FromJson(string json) => new() {{ {Protocol.Saved} = new(json) }};");
        }

        var values = model.Variables.Select(variable => $"this.{Identifier(variable.Name)}");
        var all = string.Join(", ", isRoot ? values : values.Prepend($".. base.{Protocol.Values}()"));
        var modifiers = !isRoot ? "public override" : lineage.IsOpen ? "public virtual" : "internal";
        code.Paragraph([.. isRoot ? hidden : Hidden, $"{modifiers} object?[] {Protocol.Values}() => [{all}];"]);
        code.Close();
    }

    private static void WriteProperty(VariableSpec variable, CodeWriter code)
    {
        var (keys, value) = (variable.Keys.Types, ResultEmitter.ValueType(variable.IsBinary));
        var key = keys switch { [] => null, [var only] => only, _ => $"({string.Join(", ", keys)})" };
        var type = key is null ? $"{value}?" : $"global::System.Collections.Generic.Dictionary<{key}, {value}>";
        code.Paragraph(
            $"/// <summary>The start of {variable.Name}.</summary>",
            $"{ResultEmitter.Accessibility(variable.Keys)} {type} {Identifier(variable.Name)} {{ get; init; }}{(key is null ? "" : " = [];")}");
    }
}
