using static OnOffQp.Generators.Emitting.Code;

namespace OnOffQp.Generators.Emitting;

/// <summary>Writes the members for many solves. Each is left out if the model has taken its name.</summary>
internal static class PreparedEmitter
{
    public static readonly string[] Names = ["SolveBest", "Frontier", "Prepare", "Prepared"];

    private const string Mark = "[global::System.CodeDom.Compiler.GeneratedCode(\"OnOffQp\", null)]";
    private const string Generic = "global::System.Collections.Generic.", Run = $"{Ours}Building.SolveRun";
    private const string Options = $"    {Ours}SolveOptions? options = null,";
    private const string Token = "    global::System.Threading.CancellationToken cancellationToken = default) =>";

    public static void WriteMethods(ModelSpec model, LineageSpec lineage, CodeWriter code)
    {
        if (!model.TakenNames.Contains("SolveBest"))
        {
            code.Paragraph(
                "/// <summary>The best solutions that differ in their switches, best first. The limits cover them all.</summary>",
                Mark,
                $"public {Generic}IReadOnlyList<Result> SolveBest(", "    int count,", Options, Token,
                $"    {Run}.Best(this, count, options, run => new Result(run), cancellationToken);");
        }

        if (!model.TakenNames.Contains("Frontier"))
        {
            code.Paragraph(
                "/// <summary>Solves each model in turn, on what the one before it has prepared. The limits are for each.</summary>",
                Mark,
                $"public static {Generic}IReadOnlyList<Result> Frontier(", $"    {Generic}IEnumerable<{lineage.Self}> models,", Options, Token,
                $"    {Run}.Each(models, options, run => new Result(run), cancellationToken);");
            code.Paragraph(
                "/// <summary>The same for copies of this model, as in Frontier(targets, (copy, target) =&gt; copy.Target = target).</summary>",
                Mark,
                $"public {Generic}IReadOnlyList<Result> Frontier<TFrontierValue>(",
                $"    {Generic}IEnumerable<TFrontierValue> values,",
                $"    global::System.Action<{lineage.Self}, TFrontierValue> set,", Options, Token,
                $"    Frontier({Run}.Copies(this, values, set), options, cancellationToken);");
        }

        if (CanPrepare(model))
        {
            code.Paragraph(
                "/// <summary>A form of this model to solve again and again, as its data changes.</summary>",
                Mark,
                $"public Prepared Prepare({Ours}SolveOptions? options = null) => new(this, options);");
        }
    }

    public static void WriteClass(ModelSpec model, LineageSpec lineage, CodeWriter code)
    {
        if (!CanPrepare(model))
            return;
        code.Open(
            "/// <summary>The model, prepared for many solves, with its variables at the last solution.</summary>",
            Mark,
            $"public sealed class Prepared : {Ours}PreparedModel<Result>");
        var watch = model.Inputs is null ? "null" : lineage.IsOpen ? $"model.GetType() == typeof({lineage.Self}) ? __Watch : null" : "__Watch";
        code.Lines(
            $"internal Prepared({lineage.Self} model, {Ours}SolveOptions? options)",
            $"    : base(model, options, run => new {lineage.Self}.Result(run), {watch})",
            "{",
            "}");
        foreach (var variable in model.InheritedVariables.Concat(model.Variables))
            ResultEmitter.WriteVariable(variable, code);
        if (model.Inputs is { } inputs)
            WriteWatch(inputs, lineage.Self, code);
        code.Close();
    }

    private static bool CanPrepare(ModelSpec model) => !model.TakenNames.Contains("Prepare") && !model.TakenNames.Contains("Prepared");

    private static void WriteWatch(EquatableArray<InputSpec> inputs, string self, CodeWriter code)
    {
        code.Open("// All that the model's bodies read.", $"private static void __Watch({Ours}Building.InputWatcher inputs, {Ours}IModel watched)");
        code.Lines($"var model = ({self})watched;");
        code.Lines(
            from input in inputs
            let value = $"{(input.IsStatic ? self : "model")}.{Identifier(input.Name)}"
            select input.Kind switch
            {
                InputKind.Value => $"inputs.Value({value});",
                InputKind.NullableValue => $"inputs.Value({value}.HasValue); inputs.Value({value}.GetValueOrDefault());",
                InputKind.Contents => $"inputs.Contents({value});",
                _ => $"inputs.Additive(ref __FieldOf{input.Name}(model));",
            });
        code.Close();
        foreach (var input in inputs.Where(input => input.Kind is InputKind.AdditiveNumber or InputKind.AdditiveArray))
        {
            const string Accessor = "global::System.Runtime.CompilerServices.UnsafeAccessor";
            code.Paragraph(
                $"[{Accessor}({Accessor}Kind.Field, Name = {Quoted(input.Field)})]",
                $"private static extern ref double{(input.Kind == InputKind.AdditiveArray ? "[]?" : "")} __FieldOf{input.Name}({self} model);");
        }
    }
}
