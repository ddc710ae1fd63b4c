using Mono.Cecil;
using Mono.Cecil.Cil;

namespace SatDD.Flight.Rig.Budget;

/// <summary>A straight run of IL, and what one pass through it costs on nanoCLR.</summary>
internal sealed record Block(string Method, int Instructions, int Calls, int Allocations, string[] Natives)
{
    /// <summary>Native on nanoCLR. Any other part of the core library runs IL that is not counted here, and may allocate.</summary>
    private static readonly string[] NativeCalls = ["System.Array::Copy", "System.Array::Clear"];

    public static Block Of(MethodDefinition method, IReadOnlyList<Instruction> code)
    {
        // nanoCLR keeps structs on the heap, and makes a string for each load of a literal.
        int structs = code[0].Previous is not null ? 0
            : method.Body.Variables.Count(local => IsStruct(local.VariableType)) + method.Parameters.Count(parameter => IsStruct(parameter.ParameterType));
        int allocations = code.Count(step => step.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr || IsManagedLibraryCall(step));
        return new(
            $"{method.DeclaringType.Name}.{method.Name}",
            code.Count,
            code.Count(step => step.OpCode.FlowControl == FlowControl.Call),
            structs + allocations,
            [.. code.Select(step => step.Operand).OfType<MethodReference>().Where(LeavesTheProgram).Select(called => called.FullName)]);
    }

    private static bool IsManagedLibraryCall(Instruction step) =>
        step.Operand is MethodReference { DeclaringType: { Scope.Name: "mscorlib" } type } called
            && !NativeCalls.Contains($"{type.FullName}::{called.Name}");

    /// <summary>A routine of the core library or of a device. The motor encoders are the program's own, and count by their pulses.</summary>
    private static bool LeavesTheProgram(MethodReference called) =>
        called.DeclaringType.Scope.Name == "mscorlib" || called.DeclaringType is TypeDefinition { IsInterface: true, Name: not nameof(IMotors) };

    private static bool IsStruct(TypeReference type) => type.IsValueType && !type.IsPrimitive && !type.Resolve().IsEnum;
}
