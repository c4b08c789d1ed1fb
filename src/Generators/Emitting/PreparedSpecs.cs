using Microsoft.CodeAnalysis;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Emitting;

/// <summary>Works out what a model's members for many solves need to know.</summary>
internal static class PreparedSpecs
{
    /// <summary>The names that would collide with the model's own, or hide something that its code uses.</summary>
    public static IEnumerable<string> TakenNames(ModelSymbols model) => PreparedEmitter.Names.Where(name =>
        model.Type.Name == name || model.Type.TypeParameters.Any(parameter => parameter.Name == name)
        || Names.Lineage(model.Type).SelectMany(level => level.GetMembers(name)).Any(member => !IsGenerated(member))
        || model.Type.DeclaringSyntaxReferences.SelectMany(part => part.GetSyntax().DescendantTokens()).Any(token => token.ValueText == name
            && model.Compilation.GetSemanticModel(token.SyntaxTree!).GetSymbolInfo(token.Parent!).Symbol is { } used && !IsGenerated(used)));

    /// <summary>Null unless all that the members depend on can be watched. What an attribute names is never additive.</summary>
    public static EquatableArray<InputSpec>? Inputs(ModelSymbols model, IEnumerable<Member> members, HashSet<string?> namedByAttributes)
    {
        if (model.Implied.Any(member => member.Role != Role.Index)
            || BodyInputs.Of(model, members.Where(member => !member.IsImplied).Select(member => member.Symbol)) is not { } inputs)
        {
            return null;
        }

        // An input that can be set is the likelier to change.
        var ordered = inputs.Reads.Keys
            .OrderBy(input => input is IPropertySymbol { SetMethod.IsInitOnly: false } or IFieldSymbol { IsReadOnly: false })
            .ThenBy(input => input.Name, StringComparer.Ordinal).ToList();
        var free = ordered.Where(input => !namedByAttributes.Contains(input.Name) && model.Find(input) is not { Role: Role.Index or Role.Map });
        var additive = AdditiveInputs.Among(free, inputs);
        return [.. ordered.Select(input => Input(input, additive.Contains(input)))];
    }

    private static InputSpec Input(ISymbol input, bool isAdditive)
    {
        var type = BodyInputs.TypeOf(input);
        var kind = isAdditive ? type is IArrayTypeSymbol ? InputKind.AdditiveArray : InputKind.AdditiveNumber
            : BodyInputs.IsValue(type) ? InputKind.Value
            : type.IsValueType ? InputKind.NullableValue
            : InputKind.Contents;
        return new(input.Name, kind, input.IsStatic, input is IFieldSymbol ? input.Name : $"<{input.Name}>k__BackingField");
    }

    private static bool IsGenerated(ISymbol member) =>
        member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "GeneratedCodeAttribute");
}
