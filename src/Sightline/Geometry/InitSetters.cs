// An init setter's signature names this type. .NET Standard lacks it, so those builds carry their own, and code compiled
// against them looks for it here. Forwarding lets that code run with the .NET builds too.
#if NET
[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(System.Runtime.CompilerServices.IsExternalInit))]
#endif
