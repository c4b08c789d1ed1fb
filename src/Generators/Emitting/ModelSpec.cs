using OnOffQp.Generators.Kernels;

namespace OnOffQp.Generators.Emitting;

/// <summary>All that is needed to write a model's other half. It holds no symbol and no position, so it is equal after an unrelated edit.</summary>
/// <param name="FileName">The name of the generated file.</param>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Types">The declaration of each enclosing type, outermost first, and then of the model.</param>
/// <param name="Properties">The partial properties, which get bodies even if the model is not valid.</param>
internal sealed record ModelSpec(string FileName, string? Namespace, EquatableArray<string> Types, EquatableArray<PropertySpec> Properties)
{
    /// <summary>Null if the model is not valid.</summary>
    public LineageSpec? Lineage { get; init; }

    public EquatableArray<IndexSpec> Indexes { get; init; }

    public EquatableArray<DataSpec> Data { get; init; }

    /// <summary>In the order of the layout: switches come before what they govern.</summary>
    public EquatableArray<VariableSpec> Variables { get; init; }

    public EquatableArray<BlockSpec> Blocks { get; init; }

    /// <summary>Null if it is left to a base or a derived model.</summary>
    public ObjectiveSpec? Objective { get; init; }

    public EquatableArray<ConstraintSpec> Constraints { get; init; }

    /// <summary>The expressions whose values the result gives.</summary>
    public EquatableArray<ReportSpec> Reports { get; init; }

    /// <summary>Those of the base models that this one can see.</summary>
    public EquatableArray<VariableSpec> InheritedVariables { get; init; }

    /// <summary>All that the bodies read; null if that is not known.</summary>
    public EquatableArray<InputSpec>? Inputs { get; init; }

    /// <summary>The names of members that are not generated, because the model has another use for them.</summary>
    public EquatableArray<string> TakenNames { get; init; }

    /// <summary>The key types for which lambdas such as arc => arc.Cost must compile.</summary>
    public EquatableArray<SelectorSpec> Selectors { get; init; }
}

/// <summary>The model's own type, the nearest and the first model that it derives from, and whether another may derive from it.</summary>
internal sealed record LineageSpec(string Self, string? Base, string? Root, bool IsOpen);

internal sealed record PropertySpec(string Name, string Modifiers, string Type);

/// <summary>In this record and those below, Access is the C# that reads the member; for an enum, its type.</summary>
internal sealed record IndexSpec(string Name, string Access, bool IsEnum);

internal enum DataKind
{
    Data,
    Labels,
    Map,
}

/// <summary>The sets of a map are its source and its target.</summary>
internal sealed record DataSpec(string Name, string Access, DataKind Kind, EquatableArray<string> Sets, bool MayBeNull, string? Default);

/// <summary>The types by which a result's values are keyed. Its property can be public only if they are.</summary>
internal sealed record KeysSpec(EquatableArray<string> Types, bool ArePublic);

/// <summary>Declaration is the attribute as a C# expression.</summary>
internal sealed record VariableSpec(string Name, string Declaration, KeysSpec Keys, bool IsBinary);

/// <summary>Keys is null unless there is a block for each key.</summary>
internal sealed record BlockSpec(string Name, string Declaration, KernelShape? Kernel, KeysSpec? Keys);

internal sealed record ObjectiveSpec(string Name, string Access, bool Maximizes);

/// <summary>A parameter of a constraint method: a key of the set, or its position if the key type is null.</summary>
internal sealed record ParameterSpec(string Set, string? KeyType);

internal sealed record ConstraintSpec(string Name, string Access, EquatableArray<ParameterSpec> Parameters, bool IsSingle, bool MayBeNull);

internal sealed record ReportSpec(string Name, string Access);

internal enum InputKind
{
    Value,
    NullableValue,
    Contents,
    AdditiveNumber,
    AdditiveArray,
}

/// <summary>Field is the name of the field that holds it.</summary>
internal sealed record InputSpec(string Name, InputKind Kind, bool IsStatic, string Field);

/// <summary>Identity is the key type without the names of a tuple's parts. Where a lambda fits several, the greater priority wins.</summary>
internal sealed record SelectorSpec(string? Namespace, string KeyType, string Identity, int Priority);
