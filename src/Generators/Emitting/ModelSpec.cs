using OnOffQp.Generators.Kernels;

namespace OnOffQp.Generators.Emitting;

/// <summary>All that is needed to write a model's other half. It holds no symbol and no position, so it is equal after an unrelated edit.</summary>
/// <param name="FileName">The name of the generated file.</param>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Types">The declaration of each enclosing type, outermost first, and then of the model.</param>
/// <param name="Properties">The partial properties, which get bodies even if the model is not valid.</param>
internal sealed record ModelSpec(string FileName, string? Namespace, EquatableArray<string> Types, EquatableArray<PropertySpec> Properties)
{
    public EquatableArray<IndexSpec> Indexes { get; init; }

    public EquatableArray<DataSpec> Data { get; init; }

    /// <summary>In the order of the layout: switches come before what they govern.</summary>
    public EquatableArray<VariableSpec> Variables { get; init; }

    public EquatableArray<BlockSpec> Blocks { get; init; }

    /// <summary>Null if the model is not valid.</summary>
    public ObjectiveSpec? Objective { get; init; }

    public EquatableArray<ConstraintSpec> Constraints { get; init; }

    /// <summary>The expressions whose values the result gives.</summary>
    public EquatableArray<ReportSpec> Reports { get; init; }
}

internal sealed record PropertySpec(string Name, string Modifiers, string Type);

/// <summary>In this record and those below, Access is the C# that reads the member.</summary>
internal sealed record IndexSpec(string Name, string Access);

internal enum DataKind
{
    Numbers,
    Labels,
    Map,
}

/// <summary>The sets of a map are its source and its target.</summary>
internal sealed record DataSpec(string Name, string Access, DataKind Kind, EquatableArray<string> Sets, bool MayBeNull, bool MayBeInfinite);

/// <summary>Declaration is the attribute as a C# expression. The result's property can be public only if the key types are.</summary>
internal sealed record VariableSpec(string Name, string Declaration, EquatableArray<string> KeyTypes, bool HasPublicKeys, bool IsBinary);

internal sealed record BlockSpec(string Name, string Declaration, KernelShape? Kernel);

internal sealed record ObjectiveSpec(string Name, string Access, bool Maximizes);

/// <summary>A parameter of a constraint method: a key of the set, or its position if the key type is null.</summary>
internal sealed record ParameterSpec(string Set, string? KeyType);

internal sealed record ConstraintSpec(string Name, string Access, EquatableArray<ParameterSpec> Parameters, bool IsSingle, bool MayBeNull);

internal sealed record ReportSpec(string Name, string Access);
