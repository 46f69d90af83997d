cmake_minimum_required(VERSION 3.21)
project(Area C ASM)
add_executable(program main.c area.c margin.S)
