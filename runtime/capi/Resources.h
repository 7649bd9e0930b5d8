#ifndef LUAC_CAPI_RESOURCES_H
#define LUAC_CAPI_RESOURCES_H

namespace luac::rt {

/// Has the growth of what C code holds bring on collections.
void watchResources();

} // namespace luac::rt

#endif // LUAC_CAPI_RESOURCES_H
