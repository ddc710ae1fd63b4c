using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using SatDD.Flight.Replay;
using MethodBody = Mono.Cecil.Cil.MethodBody;

namespace SatDD.Flight.Rig.Budget;

/// <summary>Copies of the board's two assemblies in which every block of IL reports to the <see cref="Meter"/>.</summary>
internal sealed class MeteredProgram : AssemblyLoadContext
{
    private readonly List<Block> _blocks = [];
    private readonly Type _player;

    public MeteredProgram()
    {
        foreach (Assembly original in BoardAssemblies.All)
        {
            using ModuleDefinition module = BoardAssemblies.Read(original);
            MethodReference ran = module.ImportReference(typeof(Meter).GetMethod(nameof(Meter.Ran)));
            foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
            {
                AddMeters(method, ran);
            }

            using var image = new MemoryStream();
            module.Write(image);
            image.Position = 0;
            LoadFromStream(image);
        }

        _player = LoadFromAssemblyPath(typeof(Player).Assembly.Location).GetType(typeof(Player).FullName!)!;
    }

    /// <summary>Plays a tape, and gives the cost of each tick on which the craft was armed.</summary>
    public List<TickCost> Play(Tape tape) => Play(tape, lastBlock: -1, (index, _) => tape.Armed[index]);

    /// <summary>Plays a tape, and gives the cost of the part of each disarmed tick by which the board times itself.</summary>
    public List<TickCost> PlayRehearsals(Tape tape)
    {
        int timed = _blocks.FindIndex(block => block.Method == "Rehearsal.Judge");
        return Play(tape, timed, (_, runs) => runs[timed] > 0);
    }

    private List<TickCost> Play(Tape tape, int lastBlock, Func<int, int[], bool> counts)
    {
        int[] runs = Meter.Runs = new int[_blocks.Count];
        object player = Activator.CreateInstance(_player, [tape.Bytes])!;
        var seekTick = _player.GetMethod(nameof(Player.SeekTick))!.CreateDelegate<Func<bool>>(player);
        var tick = _player.GetMethod(nameof(Player.Tick))!.CreateDelegate<Action>(player);

        List<TickCost> costs = [];
        for (int index = 0; seekTick(); index++)
        {
            Meter.Start(lastBlock);
            tick();
            if (counts(index, runs))
            {
                costs.Add(new([.. Enumerable.Range(0, runs.Length).Where(block => runs[block] > 0).Select(block => (_blocks[block], runs[block]))]));
            }
        }

        return costs;
    }

    private void AddMeters(MethodDefinition method, MethodReference ran)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        Instruction[] code = [.. body.Instructions];
        HashSet<Instruction> targets =
        [
            .. code.SelectMany(step => step.Operand as Instruction[] ?? (step.Operand is Instruction target ? [target] : [])),
            .. body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.HandlerStart }),
        ];
        int[] starts =
        [
            .. Enumerable.Range(0, code.Length).Where(at =>
                at == 0
                    || targets.Contains(code[at])
                    || code[at - 1].OpCode.FlowControl is not (FlowControl.Next or FlowControl.Call or FlowControl.Meta)),
        ];
        Block[] blocks = [.. starts.Zip([.. starts[1..], code.Length], (start, end) => Block.Of(method, code[start..end]))];

        // The block's first instruction becomes the meter's, so that branches to it need no change.
        ILProcessor editor = body.GetILProcessor();
        foreach ((int start, Block block) in starts.Zip(blocks))
        {
            Instruction first = code[start];
            Instruction moved = Instruction.Create(OpCodes.Nop);
            (moved.OpCode, moved.Operand, first.OpCode, first.Operand) = (first.OpCode, first.Operand, OpCodes.Ldc_I4, _blocks.Count);
            editor.InsertAfter(first, moved);
            editor.InsertAfter(first, Instruction.Create(OpCodes.Call, ran));
            _blocks.Add(block);
        }
    }
}
