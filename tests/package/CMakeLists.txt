# A user's project, which builds the file SOURCE with no language but LANGUAGE. With DROPIN, it
# takes the drop-in headers in place of the library.
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES ${LANGUAGE})

find_package(dotclock 0.1 REQUIRED)
find_package(dotclock REQUIRED) # as a second part of a project would

add_executable(user "${SOURCE}")
if(DROPIN)
    target_link_libraries(user PRIVATE dotclock::dropin)
else()
    target_link_libraries(user PRIVATE dotclock::dotclock)
endif()

if(WIN32)
    add_custom_command(TARGET user POST_BUILD COMMAND_EXPAND_LISTS
        COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_RUNTIME_DLLS:user> $<TARGET_FILE_DIR:user>)
endif()

file(GENERATE OUTPUT found CONTENT "$<TARGET_FILE:dotclock::dotclock>
$<TARGET_PROPERTY:dotclock::dotclock,INTERFACE_INCLUDE_DIRECTORIES>
")
