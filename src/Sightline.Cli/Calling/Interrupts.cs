using System.Runtime.InteropServices;

namespace Sightline.Cli.Calling;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation. Until someone listens, they simply end the process.</summary>
internal static class Interrupts
{
    private static readonly CancellationTokenSource Stop = new();

    // A registration lapses when it is collected.
    private static PosixSignalRegistration[]? registrations;

    public static CancellationToken Listen()
    {
        registrations ??= [Register(PosixSignal.SIGINT), Register(PosixSignal.SIGTERM)];
        return Stop.Token;
    }

    // The command gets a moment to stop by itself. When the handler returns, the signal ends the process.
    private static PosixSignalRegistration Register(PosixSignal signal) => PosixSignalRegistration.Create(signal, _ =>
    {
        Stop.Cancel();
        Thread.Sleep(TimeSpan.FromSeconds(2));
    });
}
