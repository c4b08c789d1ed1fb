using Microsoft.CodeAnalysis;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>
/// Checks members in the order in which they rest on each other, and stops after a stage with faults, so that one slip gets one error.
/// </summary>
internal static class DeclarationChecks
{
    /// <summary>Whether the model is valid. It may be invalid without a fault of ours, where the compiler reports one.</summary>
    public static bool Run(ModelSymbols model, Faults faults)
    {
        // The faults of a base model are reported with it.
        if (model.Base?.OriginalDefinition is { } other && Names.Same(other.ContainingAssembly, model.Type.ContainingAssembly)
            && !(ClassChecks.CanBeExtended(other, new(), default) && Run(new(other, model.Compilation), new())))
        {
            return false;
        }

        ClassChecks.Run(model, faults);
        var references = new References(model, faults);
        var (members, variables, blocks) = (new MemberChecks(references), new VariableChecks(references), new BlockChecks(references));
        (Func<Member, bool> Applies, Func<Member, bool> Passes)[] stages =
        [
            (member => member.Role != Role.None || member.Goals.Length > 0, members.IsWellFormed),
            (member => member.Role is Role.Data or Role.Map or Role.Constraint, members.FitsItsSets),
            (member => member.IsVariable && member.Role != Role.OnOff, variables.Plain),
            (member => member.Role == Role.OnOff, variables.OnOff),
            (member => member.IsBlock, blocks.Check),
        ];
        return model.Type.BaseType?.TypeKind != TypeKind.Error
            && stages.All(stage => model.Own.Where(stage.Applies).Select(stage.Passes).ToList().TrueForAll(passed => passed))
            && faults.Found.Count == 0;
    }
}
