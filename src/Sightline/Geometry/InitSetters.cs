// An init setter's signature names this type. .NET Standard lacks it, so those builds carry their own, and code compiled
// against them looks for it here. Forwarding lets that code run with the .NET builds too.
#if NET
#pragma warning disable RS0016 // The API list is shared with the builds that have no such forward.
[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(System.Runtime.CompilerServices.IsExternalInit))]
#endif
