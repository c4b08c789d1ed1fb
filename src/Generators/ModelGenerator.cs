using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Emitting;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators;

/// <summary>Reads each model's symbols, checks its declarations, and writes its other half from plain records.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ModelGenerator : IIncrementalGenerator
{
    /// <summary>The name of the step whose records decide whether a model is written again.</summary>
    internal const string SpecStep = "ModelSpec";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var models = context.SyntaxProvider.ForAttributeWithMetadataName("OnOffQp.ModelAttribute", (node, _) => node is TypeDeclarationSyntax, Read);

        // These faults are reported here and not by the analyzer, because the compiler runs no analyzer once a declaration is wrong.
        context.RegisterSourceOutput(models.SelectMany((model, _) => model.Faults), (output, fault) => output.ReportDiagnostic(fault));
        foreach (var attribute in MissingModel.Attributes)
        {
            var unmarked = context.SyntaxProvider.ForAttributeWithMetadataName(
                $"OnOffQp.{attribute}", (node, _) => node is PropertyDeclarationSyntax, (property, _) => MissingModel.Check(property));
            context.RegisterSourceOutput(unmarked.Where(fault => fault is not null), (output, fault) => output.ReportDiagnostic(fault!));
        }

        var specs = models.Select((model, _) => model.Spec).Where(spec => spec is not null).WithTrackingName(SpecStep);
        var sources = specs.Select((spec, _) => ModelEmitter.Emit(spec!));
        var kernels = sources.SelectMany((source, _) => source.Kernels).Collect()
            .SelectMany((all, _) => all.Distinct().OrderBy(file => file.Name, StringComparer.Ordinal));
        context.RegisterSourceOutput(sources.Select((source, _) => source.File), Add);
        context.RegisterSourceOutput(kernels, Add);
        context.RegisterSourceOutput(specs.SelectMany((spec, _) => spec!.Selectors).Collect().SelectMany((all, _) => SelectorEmitter.Emit(all)), Add);
    }

    private static void Add(SourceProductionContext output, SourceFile file) => output.AddSource(file.Name, file.Text);

    private static (ModelSpec? Spec, EquatableArray<Diagnostic> Faults) Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // An attribute repeated on a second part is the compiler's to report, and must not give a second file.
        if (context.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class } type
            || !context.Attributes.Contains(type.GetAttributes().First(Names.IsModelAttribute)))
        {
            return (null, []);
        }

        var faults = new Faults();
        if (!ClassChecks.CanBeExtended(type, faults, cancellation))
            return (null, [.. faults.Found]);

        var model = new ModelSymbols(type, context.SemanticModel.Compilation);
        var isValid = DeclarationChecks.Run(model, faults);
        return (SpecBuilder.Of(model, isValid), [.. faults.Found]);
    }
}
