// Telemetry packets: bit-fields, a union, a CRC and a noisy line.
#include "support.h"
#include <stdio.h>
#include <string.h>

struct __attribute__((packed)) header {
  unsigned version : 3;
  unsigned urgent : 1;
  signed offset : 7;
  unsigned channel : 13;
};

struct __attribute__((packed)) reading {
  uint64_t time : 41;
  int64_t change : 15;
};

union packet {
  struct __attribute__((packed)) {
    struct header header;
    struct reading reading;
    float level;
    uint16_t crc;
  };
  uint8_t bytes[16];
};

static uint16_t crc_table[256];
static volatile uint8_t line;

__attribute__((constructor)) static void fill_crc_table(void) {
  for (int byte = 0; byte < 256; byte++) {
    uint16_t crc = byte << 8;
    for (int bit = 0; bit < 8; bit++)
      crc = crc & 0x8000 ? crc << 1 ^ 0x1021 : crc << 1;
    crc_table[byte] = crc;
  }
}

static uint16_t crc_of(const union packet *packet) {
  uint16_t crc = 0xffff;
  for (size_t i = 0; i < offsetof(union packet, crc); i++)
    crc = crc << 8 ^ crc_table[crc >> 8 ^ packet->bytes[i]];
  return __builtin_bswap16(crc);
}

static union packet compose(int sequence) {
  union packet packet;
  memset(&packet, 0, sizeof packet);
  packet.header.version = sequence;
  packet.header.urgent = sequence % 7 == 0;
  packet.header.offset = random_below(128) - 64;
  packet.header.channel = next_random();
  packet.reading.time = UINT64_C(987654321) * sequence;
  packet.reading.change = random_below(32768) - 16384;
  packet.level = packet.reading.change / 8.0f;
  packet.crc = crc_of(&packet);
  return packet;
}

static union packet transmit(union packet sent) {
  union packet received;
  for (size_t i = 0; i < sizeof sent; i++) {
    line = sent.bytes[i];
    if (random_below(100) == 0)
      line ^= 1 << random_below(8);
    received.bytes[i] = line;
  }
  return received;
}

int main(void) {
  int damaged = 0, urgent = 0;
  int8_t lowest = 0;
  int64_t drift = 0;
  uint64_t latest = 0;
  double level = 0;
  for (int sequence = 0; sequence < 2500; sequence++) {
    union packet packet = transmit(compose(sequence));
    if (packet.crc != crc_of(&packet)) {
      damaged++;
      continue;
    }
    urgent += packet.header.urgent && packet.header.version > 3;
    if (packet.header.offset < lowest)
      lowest = packet.header.offset;
    drift += packet.reading.change * (int64_t)packet.header.channel;
    latest = __builtin_elementwise_max(latest, (uint64_t)packet.reading.time);
    level += packet.level;
  }
  printf("%d damaged, %d urgent, lowest %d, drift %lld, latest %llu, %.3f\n",
         damaged, urgent, lowest, (long long)drift, (unsigned long long)latest,
         level);
  return 0;
}
