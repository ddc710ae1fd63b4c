using System.Text;
using static SatDD.Design.Export.Routine;

namespace SatDD.Design.Export;

internal sealed class CDialect : Dialect
{
    public override string Write(Routine routine) => $$"""
        {{Heading(routine, "//", "Call controller_reset once, and then controller_step. This is C99; do not compile it with -ffast-math.")}}

        #define CONTROLLER_MEASURED {{routine.Measured.Count}}
        #define CONTROLLER_INPUTS {{routine.Inputs.Count}}
        #define CONTROLLER_SAMPLE_TIME {{Number(routine.SampleTime)}}

        const char *const controller_measured_names[] = { {{string.Join(", ", routine.Measured.Select(Literal))}} };
        const char *const controller_input_names[] = { {{string.Join(", ", routine.Inputs.Select(Literal))}} };

        typedef struct {
            {{Lines(4, [.. routine.Settings.Select(setting => $"double {setting.Name}; // {setting.Meaning}"), $"double memory[{Math.Max(1, routine.Memory)}];"])}}
            int started;
        } controller;

        static double least(double a, double b) { return a < b ? a : b; }
        static double most(double a, double b) { return a < b ? b : a; }
        static double clip(double value, double low, double high) { return least(most(value, low), high); }

        void controller_reset(controller *self)
        {
            for (int i = 0; i < {{Math.Max(1, routine.Memory)}}; i++) {
                self->memory[i] = 0.0;
            }

            {{Lines(4, [.. routine.Settings.Select(setting => $"self->{setting.Name} = {Number(setting.Usual)};"), "self->started = 0;"])}}
        }

        void controller_step(controller *self, const double measured[CONTROLLER_MEASURED], double inputs[CONTROLLER_INPUTS])
        {
            if ({{Own(Doubt(routine))}} != 0.0) {
                {{Lines(8, routine.Resting.Select((value, j) => $"inputs[{j}] = {Number(value)};"))}}
                return;
            }

            if (!self->started) {
                {{Lines(8, [.. routine.Start.Select(Statement), "self->started = 1;"])}}
            }

            {{Lines(4, routine.Step.Select(Statement))}}
        }
        """;

    private static string Statement((string Target, string Formula) line) =>
        Own($"{(IsLocal(line.Target) ? "const double " : "")}{line.Target} = {line.Formula};");

    private static string Own(string code) => SettingName().Replace(code, "self->$1").Replace("memory[", "self->memory[");

    /// <summary>An octal escape ends after three digits, where a hexadecimal one would swallow the next letter.</summary>
    private static string Literal(string text) =>
        $"\"{string.Concat(Encoding.UTF8.GetBytes(text).Select(code => IsPlain(code) ? $"{(char)code}" : $"\\{Convert.ToString(code, 8).PadLeft(3, '0')}"))}\"";
}
