using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace OnOffQp.Building;

/// <summary>
/// Refuses a model whose class has annotated members that the generator did not see: those of a subclass or interface compiled without the
/// analyzer, and those that a base class in another assembly keeps to itself. Each class is searched once.
/// </summary>
internal static class UnreadMembers
{
    private const string Trimming = "Members are only inspected. One that was trimmed away is missed, and nothing else depends on it.";

    private static readonly ConditionalWeakTable<Type, string?> Faults = [];

    public static void Refuse(IModel model)
    {
        if (Faults.GetValue(model.GetType(), FindFault) is { } fault)
            throw new ModelException(fault);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimming)]
    private static string? FindFault(Type type)
    {
        if (Lineage(type).FirstOrDefault(IsModel) is not { } model)
            return null;
        var members = Lineage(type).SelectMany(Declared).ToList();
        var inModel = members.Where(member => model.IsAssignableTo(member.DeclaringType)).ToLookup(member => member.Name);
        return members.Concat(type.GetInterfaces().SelectMany(Declared))
            .Where(member => AttributesOf(member).Any())
            .Select(member => WhyUnread(member, model, inModel[member.Name]) is { } reason
                ? $"{type.Name}: the attribute on {member.DeclaringType!.Name}.{member.Name} is not read, because {reason}"
                : null)
            .FirstOrDefault(fault => fault is not null);
    }

    private static string? WhyUnread(MemberInfo member, Type model, IEnumerable<MemberInfo> namesakes)
    {
        var (owner, method) = (member.DeclaringType!, MethodOf(member));
        if (owner.IsInterface)
        {
            return namesakes.Any(own => MethodOf(own) is { IsPublic: true } && Repeats(own, member))
                ? null
                : "interfaces are not read. Declare the member, with its attribute, in the model or a base class.";
        }

        if (!model.IsAssignableTo(owner))
        {
            var overrides = method is not null && model.IsAssignableTo(method.GetBaseDefinition().DeclaringType);
            return overrides && namesakes.Any(own => Repeats(own, member))
                ? null
                : $"{owner.Name} is not marked as a model. Add [Model] and partial, so that it extends {model.Name}.";
        }

        var reader = Lineage(model).Last(level => IsModel(level) && level.IsAssignableTo(owner));
        return owner != reader && !IsVisibleTo(reader.Assembly, member) ? $"{reader.Name} cannot see it. Make it protected."
            : namesakes.FirstOrDefault(other => Hides(other, member)) is { } rival ? $"{rival.DeclaringType!.Name} has one of that name. Rename one."
            : null;
    }

    private static bool IsModel(Type type) => type.IsDefined(typeof(ModelAttribute), inherit: false);

    private static bool IsObjective(MemberInfo member) => AttributesOf(member).Count() == 1
        && (member.IsDefined(typeof(MinimizeAttribute), inherit: false) || member.IsDefined(typeof(MaximizeAttribute), inherit: false));

    private static bool Hides(MemberInfo other, MemberInfo member) =>
        other.DeclaringType!.IsSubclassOf(member.DeclaringType!) && AttributesOf(other).Any() && !(IsObjective(other) && IsObjective(member))
        && (MethodOf(other) is not { } method || method.GetBaseDefinition().DeclaringType == other.DeclaringType);

    private static bool IsVisibleTo(Assembly assembly, MemberInfo member)
    {
        var (isPrivate, isInternal) = (member, MethodOf(member)) switch
        {
            (FieldInfo field, _) => (field.IsPrivate, field.IsAssembly || field.IsFamilyAndAssembly),
            (_, { } method) => (method.IsPrivate, method.IsAssembly || method.IsFamilyAndAssembly),
            _ => (false, false),
        };
        var home = member.DeclaringType!.Assembly;
        return !isPrivate && (!isInternal || home == assembly || home.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Any(friend => string.Equals(new AssemblyName(friend.AssemblyName).Name, assembly.GetName().Name, StringComparison.OrdinalIgnoreCase)));
    }

    private static IEnumerable<Type> Lineage(Type? type) => type is null || type == typeof(object) ? [] : Lineage(type.BaseType).Prepend(type);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimming)]
    private static IEnumerable<MemberInfo> Declared(Type type) =>
        type.GetMembers(BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static)
            .Where(member => member is not Type);

    private static MethodInfo? MethodOf(MemberInfo member) => member as MethodInfo ?? (member as PropertyInfo)?.GetMethod;

    private static IEnumerable<string> AttributesOf(MemberInfo member) =>
        member.CustomAttributes.Where(attribute => attribute.AttributeType.Assembly == typeof(ModelAttribute).Assembly)
            .Select(attribute => attribute.ToString());

    private static bool Repeats(MemberInfo member, MemberInfo other) => !AttributesOf(other).Except(AttributesOf(member)).Any();
}
