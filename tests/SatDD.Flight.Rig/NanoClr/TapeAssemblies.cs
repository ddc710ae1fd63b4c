using Mono.Cecil;
using Mono.Cecil.Cil;
using SatDD.Flight.Replay;

namespace SatDD.Flight.Rig.NanoClr;

/// <summary>The interpreter's host port reads no files, so a tape goes in as array initialisers, with a program that plays them.</summary>
internal static class TapeAssemblies
{
    /// <summary>An assembly's constant data must stay under 64 KB.</summary>
    private const int PartSize = 48_000;

    /// <summary>Writes them and gives their paths, the program's last.</summary>
    public static List<string> Write(byte[] tape, string folder)
    {
        using ModuleDefinition core = ModuleDefinition.ReadModule(BoardAssemblies.CoreLibrary(".dll"));
        using ModuleDefinition replay = BoardAssemblies.Read(typeof(Player).Assembly);
        MethodDefinition[] parts = [.. tape.Chunk(PartSize).Select((part, index) => Part(core, $"Tape{index}", part))];
        TypeDefinition player = replay.GetType(typeof(Player).FullName);

        List<string> paths = [];
        foreach (ModuleDefinition module in parts.Select(part => part.Module).Append(Program(core, parts, tape.Length, player)))
        {
            paths.Add(Path.Combine(folder, module.Name + ".dll"));
            module.Write(paths[^1]);
        }

        return paths;
    }

    private static MethodDefinition Part(ModuleDefinition core, string name, byte[] bytes)
    {
        MethodDefinition method = NewMethod(core, name, module => new ArrayType(module.TypeSystem.Byte));
        ModuleDefinition module = method.Module;
        var block = new TypeDefinition("", "Block", TypeAttributes.NestedPublic | TypeAttributes.ExplicitLayout | TypeAttributes.Sealed)
        {
            BaseType = module.ImportReference(core.GetType("System.ValueType")),
            ClassSize = bytes.Length,
            PackingSize = 1,
        };
        var data = new FieldDefinition("Data", FieldAttributes.Static | FieldAttributes.HasFieldRVA, block) { InitialValue = bytes };
        method.DeclaringType.NestedTypes.Add(block);
        method.DeclaringType.Fields.Add(data);

        MethodDefinition initialise = core.GetType("System.Runtime.CompilerServices.RuntimeHelpers").Methods.Single(helper => helper.Name == "InitializeArray");
        ILProcessor code = method.Body.GetILProcessor();
        code.Emit(OpCodes.Ldc_I4, bytes.Length);
        code.Emit(OpCodes.Newarr, module.TypeSystem.Byte);
        code.Emit(OpCodes.Dup);
        code.Emit(OpCodes.Ldtoken, data);
        code.Emit(OpCodes.Call, module.ImportReference(initialise));
        code.Emit(OpCodes.Ret);
        return method;
    }

    private static ModuleDefinition Program(ModuleDefinition core, MethodDefinition[] parts, int size, TypeDefinition player)
    {
        MethodDefinition main = NewMethod(core, "Program", module => module.TypeSystem.Void);
        ModuleDefinition module = main.Module;
        ILProcessor code = main.Body.GetILProcessor();
        MethodReference Import(string name) => module.ImportReference(player.Methods.Single(method => method.Name == name));
        code.Emit(OpCodes.Ldc_I4, size);
        code.Emit(OpCodes.Newarr, module.TypeSystem.Byte);
        for (int index = 0; index < parts.Length; index++)
        {
            code.Emit(OpCodes.Dup);
            code.Emit(OpCodes.Call, module.ImportReference(parts[index]));
            code.Emit(OpCodes.Ldc_I4, index * PartSize);
            code.Emit(OpCodes.Call, Import(nameof(Player.Paste)));
        }

        code.Emit(OpCodes.Call, Import(nameof(Player.Print)));
        code.Emit(OpCodes.Ret);
        module.EntryPoint = main;
        return module;
    }

    /// <summary>An assembly with one class that has one static method.</summary>
    private static MethodDefinition NewMethod(ModuleDefinition core, string name, Func<ModuleDefinition, TypeReference> returns)
    {
        ModuleDefinition module = AssemblyDefinition.CreateAssembly(new(name, new Version(1, 0, 0, 0)), name, ModuleKind.Dll).MainModule;
        var type = new TypeDefinition("Tapes", name, TypeAttributes.Public, module.ImportReference(core.GetType("System.Object")));
        var method = new MethodDefinition("Main", MethodAttributes.Public | MethodAttributes.Static, returns(module));
        module.Types.Add(type);
        type.Methods.Add(method);
        return method;
    }
}
